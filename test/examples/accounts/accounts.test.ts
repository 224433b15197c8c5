// examples/accounts.ts, and the samples of docs/accounts.md, on a real MariaDB.
import { pathToFileURL } from 'node:url';
import { join } from 'node:path';
import {
  battleNetV1,
  battleNetV2,
  classic,
  fromMangosRow,
  toMangosRow,
} from 'openssl-bignumber/srp6';
import { Accounts, BattleNetAccounts, decryptTotpSecret } from '../../../examples/accounts';
import { printed, ROOT, runNodeAsync } from '../../support/child';
import { describeIf } from '../../support/command';
import { printedBy, samplesIn } from '../../support/samples';
import { thinned } from '../../support/sweeps';
import { hasMariaDB, useMariaDB } from './mariadb';

const NOT_TEXT = [undefined, null, 7, true, { id: 1 }, ['player']];
const formError = (field, text) => ({
  name: 'FormError',
  field,
  message: expect.stringContaining(text),
});
const loginOf = (id, needsNewPassword = false, needsNewName = false) => ({
  id,
  needsNewPassword,
  needsNewName,
});

describe('sign-up refuses, before any query,', () => {
  const accounts = new Accounts(undefined, 'TrinityCore');

  // The last four have a Cyrillic а, a Kelvin sign, a long s and an invisible letter.
  // prettier-ignore
  test.each([...NOT_TEXT, '', ' ', 'a'.repeat(17), 'a b', '7#1', 'a\nb', 'jörg', '\u0430dmin', '\u212a', '\u017f', 'a\u3164'])(
    'the name %j',
    (name) => expect(accounts.create(name, 'secret')).rejects.toMatchObject(formError('name', '16')),
  );

  test.each([
    ...[...NOT_TEXT, '', 'a'.repeat(17)].map((password) => [password, '1 to 16']),
    ...['geheimnüss', 'a\tb', 'a\n', '\x7f', '\ud800'].map((password) => [password, 'ASCII']),
    ...[' secret', 'secret '].map((password) => [password, 'start or end with a space']),
  ])('the password %j', (password, text) =>
    expect(accounts.create('a', password)).rejects.toMatchObject(formError('password', text)),
  );

  test.each([...NOT_TEXT, 'me', 'a@', 'a@b@c', 'a b@x', 'zoë@x', '@x'.padStart(256, 'a')])(
    'the address %j',
    (email) =>
      expect(new BattleNetAccounts().create(email, 'secret')).rejects.toMatchObject(
        formError('email', '255'),
      ),
  );
});

test('an unknown server is an error that lists the servers', () => {
  expect(() => new Accounts(undefined, 'trinitycore')).toThrow(/one of: TrinityCore, /);
});

describe('decryptTotpSecret', () => {
  const secret = Buffer.from('12345678901234567890');
  // What TrinityCore's own AES.cpp and CryptoGenerics.h gave for that secret and these master secrets.
  // prettier-ignore
  const ROWS = [
    ['000102030405060708090A0B0C0D0E0F', 'b1a0c58019f738d443ad729e27311316127f6451b27dabcd2e9feac3374dccc58185477c178616390d6772db'],
    ['abc', 'd7f74c70467dea7cddbaf2873c23eef5498b885ad1d59667473e5ba8c7b76b074ee148b6d674a238b5626802'],
    ['F0102030405060708090A0B0C0D0E0F011', '16421819d03e31282bc92655b180bc7c33400ca36a56ba15ca96a6d5b46503c96032d7591f56a081f21e8646'],
  ].map(([master, column]) => [master, Buffer.from(column, 'hex')]);

  test.each([...ROWS, ['', secret]])(
    'reads a column with the master secret %j',
    (master, column) => {
      expect(decryptTotpSecret(column, master)).toEqual(secret);
    },
  );

  test('does not take a missing master secret for an empty one', () => {
    expect(() => decryptTotpSecret(ROWS[0][1], undefined)).toThrow("pass ''");
  });

  test.each([ROWS[1][1], secret, Buffer.alloc(0)])('refuses any other column (%#)', (column) => {
    expect(() => decryptTotpSecret(column, ROWS[0][0])).toThrow('master secret');
  });
});

describeIf(hasMariaDB)('on MariaDB', () => {
  const newDatabase = useMariaDB();

  const BINARY = {
    read: (row) => row,
    write: (hash) => classic.registerFromHash(hash),
    damaged: [{ verifier: null }, { salt: null }, { verifier: Buffer.alloc(32) }],
  };
  const HEX = {
    read: fromMangosRow,
    write: (hash) => toMangosRow(classic.registerFromHash(hash)),
    damaged: [{ v: null }, { v: '0' }, { s: null }, { s: 'zz' }, { s: '' }, { v: 'F'.repeat(65) }],
  };
  const HASH = {
    read: fromMangosRow,
    write: (hash) => ({ s: '0', v: '0', sha_pass_hash: hash }),
    damaged: [
      { sha_pass_hash: 'disabled' },
      { sha_pass_hash: 'AB' },
      { sha_pass_hash: '', v: '0' },
    ],
  };

  describe.each([
    ['TrinityCore', BINARY],
    ['MaNGOS Zero', HASH],
    ...thinned(
      [
        ['CMaNGOS', HEX],
        ['VMaNGOS', HEX],
        ['AzerothCore', BINARY],
      ],
      3,
    ),
  ])('%s', (server, { read, write, damaged }) => {
    let pool, rows, accounts;
    beforeEach(async () => {
      ({ pool, rows } = await newDatabase(server));
      accounts = new Accounts(pool, server);
    });

    /** Whether the game server would let this player in. */
    const canPlay = (row, name, password) => classic.checkPassword(name, password, read(row));

    async function oldAccount(name, password) {
      const username = name.toUpperCase();
      const row = { username, ...write(classic.passwordHash(username, password.toUpperCase())) };
      const [{ insertId }] = await pool.query('INSERT INTO account SET ?', [row]);
      return [insertId, new Accounts(pool, server, { lastOldId: insertId })];
    }

    test('makes an account, and changes its password and its name', async () => {
      const [name, password] = ['Player7890123456', `it's a "\\?" +%_~`];
      const id = await accounts.create(` ${name}\n`, password);
      const [row] = await rows();
      expect(row).toMatchObject({ id, username: name.toUpperCase(), joindate: expect.anything() });
      expect(canPlay(row, name, password)).toBe(true);
      expect(await accounts.logIn(` ${name} `, password.toUpperCase())).toEqual(loginOf(id));

      await accounts.changePassword(id, 'second');
      expect(canPlay((await rows())[0], name, 'second')).toBe(true);
      expect(await accounts.logIn(name, password)).toBeNull();

      await accounts.changeNameAndPassword(id, 'other', 'third');
      expect(canPlay((await rows())[0], 'other', 'third')).toBe(true);
      expect(await accounts.logIn('other', 'third')).toEqual(loginOf(id));
    });

    test('gives null for any wrong form', async () => {
      await accounts.create('player', 'secret');
      for (const wrong of [...NOT_TEXT, '', '%', "' OR ''='", '😀', '\ud800', 'a'.repeat(2e7)]) {
        expect(await accounts.logIn(wrong, 'secret')).toBeNull();
        expect(await accounts.logIn('player', wrong)).toBeNull();
      }
      expect(await accounts.logIn('player', 'secret ')).toBeNull();
      expect(await accounts.logIn('pláyer', 'secret')).toBeNull();
    });

    test('changes nothing for a taken name, or an id that is not one', async () => {
      await accounts.create('first', 'secret');
      const id = await accounts.create('second', 'secret');
      const before = await rows();
      const taken = formError('name', 'taken');
      await expect(accounts.create('FIRST', 'other')).rejects.toMatchObject(taken);
      await expect(accounts.changeNameAndPassword(id, 'first', 'other')).rejects.toMatchObject(
        taken,
      );
      for (const wrong of [{ id: 1 }, [1], true, '1x', 1.5, undefined, id + 1]) {
        await expect(accounts.changeNameAndPassword(wrong, 'third', 'other')).rejects.toThrow(
          /\bid\b/,
        );
        await expect(accounts.changePassword(wrong, 'other')).rejects.toThrow(/\bid\b/);
      }
      expect(await rows()).toEqual(before);
    });

    test('gives null for a row that is unset or damaged, until it has a new password', async () => {
      const id = await accounts.create('player', 'secret');
      for (const change of damaged) {
        await pool.query('UPDATE account SET ?', [change]);
        expect([change, await accounts.logIn('player', 'secret')]).toEqual([change, null]);
        await accounts.changePassword(id, 'secret');
        expect(await accounts.logIn('player', 'secret')).toEqual(loginOf(id));
      }
    });

    test.each([
      ['jörg', 'secret', true],
      ['old_name', 'Geheimnüss1', false],
      ['straße', 'straße', true],
      ['ü'.repeat(18), 'ü'.repeat(17), true],
    ])('accepts the old spelling of %s and %s, and leaves the row', async (...typed) => {
      const [name, password, needsNewName] = typed;
      const [id, site] = await oldAccount(name, password);
      const before = await rows();
      expect(await site.logIn(name, password)).toEqual(loginOf(id, true, needsNewName));
      expect(await site.logIn(name.toUpperCase(), password.toUpperCase())).toEqual(loginOf(id));
      expect(await site.logIn(name, 'wröng')).toBeNull();
      for (const lastOldId of [undefined, id - 1, NaN])
        expect(await new Accounts(pool, server, { lastOldId }).logIn(name, password)).toBeNull();
      expect(await rows()).toEqual(before);

      // The name that worked in the game goes on working.
      await site.changePassword(id, 'new');
      expect(canPlay((await rows())[0], name.toUpperCase(), 'new')).toBe(true);
    });

    test.each([0, 1001])('does not even check a password of %i characters', async (length) => {
      await oldAccount('player', 'a'.repeat(length));
      expect(await accounts.logIn('player', 'a'.repeat(length))).toBeNull();
    });

    test('throws, and does not refuse everyone, on the table of another server', async () => {
      const other = new Accounts(pool, read === fromMangosRow ? 'TrinityCore' : 'CMaNGOS');
      await expect(other.logIn('player', 'secret')).rejects.toThrow('Unknown column');
    });
  });

  test('a row of MaNGOS Zero gets the hash, and logs in without it too', async () => {
    const { pool, rows } = await newDatabase('MaNGOS Zero');
    const accounts = new Accounts(pool, 'MaNGOS Zero');
    const id = await accounts.create('player', 'secret');
    expect(await rows()).toMatchObject([
      { sha_pass_hash: classic.passwordHash('player', 'secret') },
    ]);
    await pool.query("UPDATE account SET sha_pass_hash = ''");
    expect(await accounts.logIn('player', 'secret')).toEqual(loginOf(id));
  });

  test('MaNGOS Zero prefers a whole s and v to the hash, as its logon server does', async () => {
    const { pool } = await newDatabase('MaNGOS Zero');
    const accounts = new Accounts(pool, 'MaNGOS Zero');
    const id = await accounts.create('player', 'old');
    await pool.query('UPDATE account SET ?', [toMangosRow(classic.register('player', 'new'))]);
    const logins = ['old', 'new'].map((password) => accounts.logIn('player', password));
    expect(await Promise.all(logins)).toEqual([null, loginOf(id)]);
    await pool.query("UPDATE account SET v = '0'");
    expect(await accounts.logIn('player', 'old')).toEqual(loginOf(id));
  });

  test.each(['rowsAsArray', 'nestTables', 'stringifyObjects'])(
    'a pool may have %s',
    async (option) => {
      const { pool } = await newDatabase('TrinityCore', { [option]: true });
      const accounts = new Accounts(pool, 'TrinityCore');
      const id = await accounts.create('player', 'secret');
      await accounts.changePassword(id, 'other');
      expect(await accounts.logIn('player', 'other')).toEqual(loginOf(id));
    },
  );

  test.each([
    ['changeNameAndPassword', (pool) => new Accounts(pool, 'TrinityCore'), ['old', 'new']],
    ['changeEmailAndPassword', (pool) => new BattleNetAccounts(pool), ['old@x', 'new@x']],
  ])(
    'changePassword does not undo a %s at the same time',
    async (rename, open, [before, after]) => {
      const { pool } = await newDatabase('TrinityCore');
      const accounts = open(pool);
      const id = await accounts.create(before, 'first');
      // To MySQL, this old name is equal to the new one.
      await pool.query("UPDATE account SET username = 'NËW' WHERE username = 'OLD'");
      await pool.query("UPDATE battlenet_accounts SET email = 'NËW@X'");
      const interrupted = open({
        async execute(query, values) {
          if (String(query).startsWith('UPDATE')) await accounts[rename](id, after, 'second');
          return pool.execute(query, values);
        },
      });
      await expect(interrupted.changePassword(id, 'third')).rejects.toMatchObject(
        formError('password', 'try again'),
      );
      expect(await accounts.logIn(after, 'second')).toEqual(loginOf(id));
    },
  );

  test('a deadlock asks the visitor to try again', async () => {
    const { pool } = await newDatabase('TrinityCore');
    const id = await new Accounts(pool, 'TrinityCore').create('player', 'secret');
    await pool.query(
      "CREATE TRIGGER deadlock BEFORE UPDATE ON account FOR EACH ROW SIGNAL SQLSTATE '40001' SET MYSQL_ERRNO = 1213",
    );
    await expect(
      new Accounts(pool, 'TrinityCore').changeNameAndPassword(id, 'a', 'b'),
    ).rejects.toMatchObject(formError('password', 'try again'));
  });

  describe('Battle.net', () => {
    const EMAIL = "o'b+1@example.test";
    let pool, rows, accounts;
    beforeEach(async () => {
      ({ pool, rows } = await newDatabase('TrinityCore'));
      accounts = new BattleNetAccounts(pool, { lastOldId: 1 });
    });

    const store = async (srp_version, email, password) => {
      const credentials = await [battleNetV1, battleNetV2][srp_version - 1].register(
        email,
        password,
      );
      await pool.query('INSERT INTO battlenet_accounts SET ?', [
        { email, srp_version, ...credentials },
      ]);
    };

    test('makes an account with a linked game account, and changes its address', async () => {
      const password = 'A long password'.padEnd(128, '!');
      await expect(accounts.create(EMAIL, `${password}!`)).rejects.toThrow('1 to 128');
      const id = await accounts.create(` ${EMAIL} `, password);
      const [[row], [game]] = [await rows('battlenet_accounts'), await rows()];
      expect(row).toMatchObject({ id, email: EMAIL.toUpperCase(), srp_version: 2 });
      expect(await battleNetV2.checkPassword(EMAIL, password, row)).toBe(true);
      expect(game).toMatchObject({ username: '1#1', battlenet_account: id, battlenet_index: 1 });
      expect(classic.checkPassword('1#1', 'A long password!', game)).toBe(true);
      expect(await new Accounts(pool, 'TrinityCore').logIn(' 1#1', 'A long password!')).toBeNull();
      expect(await accounts.logIn(EMAIL, password.toLowerCase())).toBeNull();

      await accounts.changeEmailAndPassword(id, 'new@example.test', 'Other');
      expect(await accounts.logIn('new@example.test', 'Other')).toEqual(loginOf(id));
      expect((await rows())[0].email).toBe('NEW@EXAMPLE.TEST');
    });

    test('refuses a taken address, and with the unique key also one in a race', async () => {
      const taken = formError('email', 'taken');
      const id = await accounts.create(EMAIL, 'Secret');
      await expect(accounts.create(EMAIL, 'Other')).rejects.toMatchObject(taken);
      await accounts.changeEmailAndPassword(id, EMAIL, 'Secret');

      await pool.query('ALTER TABLE battlenet_accounts ADD UNIQUE (email)');
      const results = await Promise.allSettled([1, 2].map(() => accounts.create('a@b', 'Secret')));
      expect(results.flatMap(({ reason }) => reason ?? [])).toMatchObject([taken]);
      await expect(accounts.changeEmailAndPassword(id, 'a@b', 'Secret')).rejects.toMatchObject(
        taken,
      );
      expect(await rows()).toHaveLength(2);
    });

    test('stores nothing if the linked account cannot be made', async () => {
      await pool.query("INSERT INTO account SET username = '1#1'");
      await expect(accounts.create(EMAIL, 'Secret')).rejects.toThrow('Duplicate');
      expect(await rows('battlenet_accounts')).toEqual([]);
    });

    test('changes nothing for an id that is not one', async () => {
      await store(1, EMAIL, 'Secret');
      const before = await rows('battlenet_accounts');
      for (const wrong of [{ id: 1 }, true, 2]) {
        await expect(accounts.changeEmailAndPassword(wrong, 'a@b', 'Other')).rejects.toThrow(
          /\bid\b/,
        );
        await expect(accounts.changePassword(wrong, 'Other')).rejects.toThrow(/\bid\b/);
      }
      expect(await rows('battlenet_accounts')).toEqual(before);
    });

    test('a row of version 1 ignores letter case, until it has a new password', async () => {
      await store(1, EMAIL, 'Secret');
      expect(await accounts.logIn(EMAIL, 'SECRET')).toEqual(loginOf(1));
      await accounts.changePassword(1, 'Secret');
      expect(await accounts.logIn(EMAIL, 'Secret')).toEqual(loginOf(1));
      expect(await accounts.logIn(EMAIL, 'SECRET')).toBeNull();
    });

    test.each([
      [1, ['ZOË@X', 'NÜSSE'], ['zoë@x', 'nüsse']],
      [2, ['ZOË@X', 'nüsse'], ['zoë@x', 'nüsse']],
    ])('accepts the old spelling in version %i', async (version, stored, typed) => {
      await store(version, ...stored);
      expect(await accounts.logIn(...typed)).toEqual(loginOf(1, true, true));
      expect(await new BattleNetAccounts(pool).logIn(...typed)).toBeNull();
    });

    test('gives null for an unknown version', async () => {
      await store(2, EMAIL, 'Secret');
      await pool.query('UPDATE battlenet_accounts SET srp_version = 3');
      expect(await accounts.logIn(EMAIL, 'Secret')).toBeNull();
    });

    test.each([1, 2])('gives null for an unset row of version %i', async (srp_version) => {
      for (const verifier of [null, Buffer.alloc(0), Buffer.alloc(32), Buffer.alloc(300, 1)]) {
        const row = {
          id: 1,
          email: EMAIL,
          srp_version,
          salt: verifier && Buffer.alloc(32),
          verifier,
        };
        await pool.query('REPLACE INTO battlenet_accounts SET ?', [row]);
        expect(await accounts.logIn(EMAIL, 'Secret')).toBeNull();
      }
    });
  });

  test('the samples of docs/accounts.md, as one program, print what their comments say', async () => {
    const { url } = await newDatabase('TrinityCore');
    const module = pathToFileURL(join(ROOT, 'dist', 'examples', 'accounts.js'));
    const code = samplesIn('docs/accounts.md', 'js')
      .map((sample) => sample.code.replace('./accounts.js', module))
      .join('');
    const ending = `console.log(String(secretOf({ totp_secret: Buffer.from('plain') }))); // plain
      await pool.end();`;
    const args = ['--input-type=module', '-e', code + ending];
    const env = { DATABASE_URL: url, MASTER_SECRET: '' };
    expect(await runNodeAsync(args, env)).toEqual(printed(printedBy(code + ending)));
  });
});
