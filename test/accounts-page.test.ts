// Runs the samples of docs/accounts.md as one module, on tables that are kept in memory.
import { transformSync } from 'esbuild';
import { battleNetV1, classic, fromMangosRow } from 'openssl-bignumber/srp6';
import { samplesIn } from './support/samples';

const source = samplesIn('docs/accounts.md', 'js')
  .map(({ code }) => code)
  .join('');

function siteFor(server) {
  const chosen = source.replace('server = trinityCore', `server = ${server}`);
  const module = { exports: {} };
  new Function('require', 'module', transformSync(chosen, { format: 'cjs' }).code)(require, module);
  return module.exports;
}

/** Understands the page's statements. Like MySQL, it ignores letter case when it compares. */
function database() {
  const tables = { account: [], battlenet_accounts: [] };
  let lastId = 0;
  const query = async (sql, values) => {
    const table = tables[/(?:INTO|UPDATE|FROM) (\w+)/.exec(sql)[1]];
    if (sql.startsWith('INSERT')) {
      table.push({ id: ++lastId, ...values[0] });
      return [{ insertId: lastId }];
    }
    const [, column] = /WHERE (\w+) = \?$/.exec(sql);
    const key = (value) => String(value).toLowerCase();
    const rows = table.filter((row) => key(row[column]) === key(values.at(-1)));
    if (sql.startsWith('UPDATE')) for (const row of rows) Object.assign(row, values[0]);
    return [rows];
  };
  return { ...tables, query, execute: query };
}

describe.each([
  ['nameError', ['player', 'ë'.repeat(8)], ['ë'.repeat(8) + 'a', '1#1', 'a ', '𝐀']],
  ['passwordError', ['a b', 'ü'.repeat(16)], ['a'.repeat(17), '\ud800']],
  [
    'emailError',
    ["o'b+1@example.test", '@x'.padStart(255, 'ö')],
    ['@x'.padStart(256, 'a'), 'me', 'a@x ', 'a@x\u200b'],
  ],
])('%s', (name, good, bad) => {
  const check = siteFor('trinityCore')[name];

  test.each(good)('accepts %j', (value) => {
    expect(check(value)).toBeUndefined();
  });

  test.each([...bad, '', undefined, { a: 1 }])('has a message for %j', (value) => {
    expect(check(value)).toEqual(expect.any(String));
  });
});

describe.each([
  ['trinityCore', (row) => row, { verifier: Buffer.alloc(32) }],
  ['cmangos', fromMangosRow, { v: null }],
  ['mangosZero', fromMangosRow, { v: null, sha_pass_hash: '' }],
])('a site for %s', (server, credentialsIn, unset) => {
  const site = siteFor(server);
  const canPlay = (row, name, password) =>
    classic.checkPassword(name, password, credentialsIn(row));

  async function withAccount(name, password) {
    const db = database();
    await site.createAccount(db, name, password);
    return [db, db.account[0]];
  }

  test('makes an account, and changes its name and password', async () => {
    const [db, row] = await withAccount('zoë', 'Secret');
    expect([row.username, canPlay(row, 'zoë', 'secret')]).toEqual(['ZOë', true]);
    expect(await site.logIn(db, 'Zoë', 'SECRET')).toBe(row.id);

    await site.changeNameOrPassword(db, row.id, 'player', 'other');
    expect(canPlay(row, 'player', 'other')).toBe(true);
    expect(await site.logIn(db, 'player', 'other')).toBe(row.id);
    for (const form of [['zoë', 'other'], ['player', 'Secret'], ['player'], [{}, 'other']]) {
      expect(await site.logIn(db, ...form)).toBeNull();
      expect(await site.logInAndRepair(db, form[0], form[1], row.id)).toBeNull();
    }
  });

  test('refuses an account without a password', async () => {
    const [db, row] = await withAccount('player', 'secret');
    Object.assign(row, unset);
    expect(await site.logIn(db, 'player', 'secret')).toBeNull();
  });

  test.each([
    ['player', 'Geheimnüss1', true],
    ['old_name', 'Geheimnüss1', true],
    ['zoë', 'secret', true],
    ['Işık', 'secret', true],
    ['player', 'straße', false],
  ])('accepts the old row of %s and %s, and repairs it: %s', async (name, password, isRepaired) => {
    const [db, row] = await withAccount(name.toUpperCase(), password.toUpperCase());
    expect(await site.logInAndRepair(db, name, 'wrong', row.id)).toBeNull();
    expect(await site.logInAndRepair(db, name, password, row.id - 1)).toBeNull();
    expect(await site.logInAndRepair(db, name, password)).toBeNull();
    expect(canPlay(row, name, password)).toBe(false);
    expect(await site.logInAndRepair(db, name, password, row.id)).toBe(row.id);
    expect(canPlay(row, name, password)).toBe(isRepaired);
  });
});

test.each([
  ['ü'.repeat(18), 'secret'],
  ['player', 'ü'.repeat(17)],
])('an old row of %s and %s is too long to repair, and still logs in', async (name, password) => {
  const db = database();
  const username = name.toUpperCase();
  const hash = classic.passwordHash(username, password.toUpperCase());
  db.account.push({ id: 1, username, ...classic.registerFromHash(hash) });
  expect(await siteFor('trinityCore').logInAndRepair(db, name, password, 1)).toBe(1);
});

test.each([
  ['only the hash', { s: '0', v: '0' }],
  ['no hash', { sha_pass_hash: '' }],
])('a row of MaNGOS Zero with %s logs in', async (_, change) => {
  const [site, db] = [siteFor('mangosZero'), database()];
  await site.createAccount(db, 'player', 'secret');
  Object.assign(db.account[0], change);
  expect(await site.logIn(db, 'player', 'secret')).toBe(1);
});

describe('a Battle.net site', () => {
  const site = siteFor('trinityCore');

  test('makes an account with a linked game account', async () => {
    const db = database();
    const [email, password] = ['zoë@example.test', 'A läng password of many bytes'];
    expect(site.passwordError(password, 128)).toBeUndefined();
    await site.createBattleNet(db, 'first@example.test', 'Secret');
    await site.createBattleNet(db, email, password);
    const [row, game] = [db.battlenet_accounts[1], db.account[1]];
    expect(row).toMatchObject({ id: 3, email: 'ZOë@EXAMPLE.TEST', srp_version: 2 });
    expect(game).toMatchObject({ username: '3#1', battlenet_account: 3, battlenet_index: 1 });
    expect(classic.checkPassword('3#1', 'A läng password', game)).toBe(true);
    expect(await site.logIn(db, '3#1', 'A läng password')).toBeNull();
    expect(await site.logInBattleNet(db, email, password)).toBe(3);
    for (const form of [[email, 'wrong'], [email], ['nobody@example.test', password], []]) {
      expect(await site.logInBattleNet(db, ...form)).toBeNull();
    }
  });

  test('checks a row of version 1, and changes its address', async () => {
    const db = database();
    await site.createBattleNet(db, 'old@example.test', 'Secret');
    const [row] = db.battlenet_accounts;
    Object.assign(row, { srp_version: 1 }, await battleNetV1.register(row.email, 'Secret'));
    const idsFor = (email) =>
      Promise.all(['Secret', 'secret'].map((password) => site.logInBattleNet(db, email, password)));
    expect(await idsFor('old@example.test')).toEqual([1, 1]);
    await site.changeEmailOrPassword(db, 1, 'new@example.test', 'Secret');
    expect(await idsFor('new@example.test')).toEqual([1, null]);
    expect(db.account[0].email).toBe('NEW@EXAMPLE.TEST');
  });
});
