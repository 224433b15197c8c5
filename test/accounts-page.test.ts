// Runs the samples of docs/accounts.md as one module, on tables that are kept in memory.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { battleNetV1, classic, fromMangosRow } from 'openssl-bignumber/srp6';
import { ROOT } from './support/child';

const page = readFileSync(join(ROOT, 'docs', 'accounts.md'), 'utf8');
const source = [...page.matchAll(/^```js\n([^]*?)^```/gm)].map(([, code]) => code).join('');

function siteFor(server) {
  const chosen = source.replace('server = trinityCore', `server = ${server}`);
  const module = { exports: {} };
  new Function('require', 'module', transformSync(chosen, { format: 'cjs' }).code)(require, module);
  return module.exports;
}

/** Understands the page's statements. Like MySQL, it ignores letter case when it finds a name. */
function database() {
  const tables = { account: [], battlenet_accounts: [] };
  const query = async (sql, [value, id]) => {
    const rows = tables[/(?:INTO|UPDATE|FROM) (\w+)/.exec(sql)[1]];
    if (sql.startsWith('UPDATE')) return [Object.assign(rows[id - 1], value)];
    if (sql.startsWith('INSERT'))
      return [{ insertId: rows.push({ id: rows.length + 1, ...value }) }];
    return [rows.filter(({ username }) => username.toLowerCase() === value.toLowerCase())];
  };
  return { ...tables, query, execute: query };
}

test.each([
  ['player', 'secret', undefined],
  ['ë'.repeat(8), 'ü'.repeat(16), undefined],
  ['ë'.repeat(8) + 'a', 'secret', 'That name is too long.'],
  ...['', '1#1', 'a b', '𝐀', ['a'], undefined].map((name) => [
    name,
    'a',
    expect.stringMatching(/name/),
  ]),
  ...['', 'a'.repeat(17), '\ud800', {}, undefined].map((password) => [
    'a',
    password,
    expect.stringMatching(/password/),
  ]),
])('the form check of %j and %j', (name, password, message) => {
  expect(siteFor('trinityCore').formError(name, password)).toEqual(message);
});

describe.each([
  ['trinityCore', (row) => row],
  ['cmangos', fromMangosRow],
  ['mangosZero', fromMangosRow],
])('a site for %s', (server, credentialsIn) => {
  const site = siteFor(server);
  const canPlay = (row, name, password) =>
    classic.checkPassword(name, password, credentialsIn(row));

  test('makes an account, and changes its name and password', async () => {
    const db = database();
    await site.createAccount(db, 'zoë', 'Secret');
    const [row] = db.account;
    expect([row.username, canPlay(row, 'zoë', 'secret')]).toEqual(['ZOë', true]);
    expect(await site.logIn(db, 'Zoë', 'SECRET')).toBe(row);

    await site.changeNameOrPassword(db, row.id, 'player', 'other');
    expect(canPlay(row, 'player', 'other')).toBe(true);
    expect(await site.logIn(db, 'player', 'other')).toBe(row);
    for (const form of [['zoë', 'other'], ['player', 'Secret'], ['player'], [{}, 'other']]) {
      expect(await site.logIn(db, ...form)).toBeNull();
    }
  });

  test.each([
    ['player', 'Geheimnüss1'],
    ['zoë', 'secret'],
    ['player', 'straße'],
  ])('repairs the row that toUpperCase made for %s and %s', async (name, password) => {
    const db = database();
    await site.createAccount(db, name.toUpperCase(), password.toUpperCase());
    const [row] = db.account;
    expect(await site.logInAndRepair(db, name, 'wrong', row.id)).toBeNull();
    expect(await site.logInAndRepair(db, name, password, row.id - 1)).toBeNull();
    expect(canPlay(row, name, password)).toBe(false);
    expect(await site.logInAndRepair(db, name, password, row.id)).toBe(row);
    expect(canPlay(row, name, password)).toBe(true);
  });
});

describe('a Battle.net site', () => {
  const site = siteFor('trinityCore');

  test.each([
    ['@'.padStart(255, 'a'), 'ü'.repeat(128), undefined],
    ['@'.padStart(256, 'a'), 'Secret', 'Check the address.'],
    ['me', 'Secret', 'Check the address.'],
    ['me@example.test', 'a'.repeat(129), 'A password needs 1 to 128 characters.'],
  ])('checks a form (%#)', (email, password, message) => {
    expect(site.battleNetFormError(email, password)).toBe(message);
  });

  test('makes an account with a linked game account', async () => {
    const db = database();
    await site.createBattleNet(db, 'first@example.test', 'Secret');
    await site.createBattleNet(db, 'zoë@example.test', 'A läng password of many bytes');
    const [row, game] = [db.battlenet_accounts[1], db.account[1]];
    expect(row).toMatchObject({ email: 'ZOë@EXAMPLE.TEST', srp_version: 2 });
    expect(await site.checkBattleNet(row, 'A läng password of many bytes')).toBe(true);
    expect(game).toMatchObject({ username: '2#1', battlenet_account: 2, battlenet_index: 1 });
    expect(classic.checkPassword('2#1', 'A läng password', game)).toBe(true);
  });

  test('checks a row of version 1, and changes its address', async () => {
    const db = database();
    const email = 'OLD@EXAMPLE.TEST';
    const row = { email, srp_version: 1, ...(await battleNetV1.register(email, 'Secret')) };
    db.battlenet_accounts.push(row);
    db.account.push({ email, battlenet_account: 1 });
    const accepted = () =>
      Promise.all(['Secret', 'secret'].map((p) => site.checkBattleNet(row, p)));
    expect(await accepted()).toEqual([true, true]);
    await site.changeEmailOrPassword(db, 1, 'new@example.test', 'Secret');
    expect([row.email, db.account[0].email]).toEqual(['NEW@EXAMPLE.TEST', 'NEW@EXAMPLE.TEST']);
    expect(await accepted()).toEqual([true, false]);
  });
});
