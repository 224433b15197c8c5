import { classic, fromMangosRow, toMangosRow } from 'openssl-bignumber/srp6';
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
  [{ v: '' }, 'INVALID_TEXT', 'row.v'],
  [{ v: null }, 'INVALID_TYPE', 'row.v'],
])('a row with %j is refused', (change, code, label) => {
  expect(() => fromMangosRow({ ...PLAYER, ...change })).toThrow(failure(code, label));
});
