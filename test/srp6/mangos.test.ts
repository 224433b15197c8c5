import {
  classic,
  fromMangosRow,
  fromMangosSessionKey,
  toMangosRow,
  toMangosSessionKey,
} from 'openssl-bignumber/srp6';
import logins from '../data/logins.json';
import { failure } from '../support/errors';

const PLAYER = {
  s: 'EBA23AF194D89B8061CA7FEBA06D336B1C38D8FBDABA76F2C51D45141362D881',
  v: '3738EC7E7C731FD431C716990C6D97CA5C1D50EF0DA7DE9819076DE1D03AA891',
};

test("CMaNGOS's stock account logs in, and writes back as it was", () => {
  const credentials = fromMangosRow(PLAYER);
  const server = classic.startLogin('PLAYER', credentials);
  const client = classic.answerChallenge('player', 'player', server);
  expect(server.verify(client.publicKey, client.proof)).not.toBeNull();
  expect(toMangosRow(credentials)).toEqual(PLAYER);
});

describe.each([
  ['salt ends in 00', 's'],
  ['verifier ends in 00', 'v'],
])('when the %s', (name, column) => {
  const known = logins.classic.find((login) => login.name === name);
  const credentials = {
    salt: Buffer.from(known.salt, 'hex'),
    verifier: Buffer.from(known.verifier, 'hex'),
  };
  const row = toMangosRow(credentials);

  test('the column has 62 digits', () => {
    expect(row[column]).toMatch(/^[0-9A-F]{62}$/);
  });

  test.each([
    ['as written', (text) => text],
    ['in lower case', (text) => text.toLowerCase()],
    ['zero-padded', (text) => text.padStart(64, '0')],
    ['with no leading zero digit', (text) => text.replace(/^0+/, '')],
    ['with spaces around', (text) => ` ${text} \r\n`],
  ])('the row reads back %s', (_, change) => {
    expect(fromMangosRow({ s: change(row.s), v: change(row.v) })).toEqual(credentials);
  });
});

test.each([
  [{ v: '0' }, 'SRP6_INVALID_CREDENTIALS', 'row.v'],
  [{ v: 'F'.repeat(64) }, 'SRP6_INVALID_CREDENTIALS', 'row.v'],
  [{ s: `1${PLAYER.s}` }, 'SRP6_INVALID_CREDENTIALS', 'row.s'],
  [{ s: '-1' }, 'SRP6_INVALID_CREDENTIALS', 'row.s'],
  [{ s: '12zz' }, 'INVALID_TEXT', 'row.s'],
  [{ v: undefined }, 'INVALID_TYPE', 'row.v'],
])('a row with %j is refused', (change, code, label) => {
  expect(() => fromMangosRow({ ...PLAYER, ...change })).toThrow(failure(code, label));
});

test('every drawn salt gives 64 digits in both columns, as MaNGOS Zero needs', () => {
  const hash = classic.passwordHash('a', 'b');
  const rows = Array.from({ length: 6000 }, (_, i) =>
    toMangosRow(i % 2 ? classic.register('a', 'b') : classic.registerFromHash(hash)),
  );
  expect(rows.filter(({ s, v }) => s.length !== 64 || v.length !== 64)).toEqual([]);
});

describe('sha_pass_hash', () => {
  const HASH = '3CE8A96D17C5AE88A30681024E86279F1A38C041';

  test.each(['', '0', null])('is advised for a row of %j, but only on MaNGOS Zero', (unset) => {
    expect(() => fromMangosRow({ s: unset, v: unset })).toThrow(
      failure('SRP6_INVALID_CREDENTIALS', 'on MaNGOS Zero, use classic.registerFromHash'),
    );
    expect(() => fromMangosRow({ s: unset, v: unset })).toThrow(/CMaNGOS.*classic\.register\(/);
  });

  test.each([HASH, HASH.toLowerCase(), `\ufeff${HASH}\r\n`])(
    "%j gives the password's credentials",
    (hash) => {
      const credentials = fromMangosRow(PLAYER);
      expect([
        classic.passwordHash('player', 'Player'),
        classic.registerFromHash(hash, credentials),
      ]).toEqual([HASH, credentials]);
      expect(classic.checkPassword('player', 'player', classic.registerFromHash(hash))).toBe(true);
    },
  );

  test.each([
    [HASH.slice(2), 'SRP6_INVALID_CREDENTIALS', '40 hex digits, not 38'],
    ['', 'SRP6_INVALID_CREDENTIALS', '40 hex digits, not 0'],
    [` *${HASH}`, 'INVALID_TEXT', 'position 1'],
    ['a`', 'INVALID_TEXT', 'position 1'],
    ['fg', 'INVALID_TEXT', 'position 1'],
    [null, 'INVALID_TYPE', 'registerFromHash: hash'],
  ])('%j is refused', (hash, code, message) => {
    expect(() => classic.registerFromHash(hash)).toThrow(failure(code, message));
  });
});

describe('sessionkey', () => {
  test('is reversed and unpadded, and reads back whole', () => {
    const K = Buffer.from(`00cd${'11'.repeat(36)}0a00`, 'hex');
    const text = `0A${'11'.repeat(36)}CD00`;
    expect(toMangosSessionKey(K)).toBe(text);
    expect([text, `00${text}`, text.slice(1).toLowerCase()].map(fromMangosSessionKey)).toEqual([
      K,
      K,
      K,
    ]);
  });

  test.each(['', '0', ' 0\n', '0'.repeat(80), null, 'f'.repeat(81), '-1'])(
    '%j is no key',
    (text) => {
      expect(() => fromMangosSessionKey(text)).toThrow(failure('SRP6_INVALID_CREDENTIALS'));
    },
  );
});
