// An error names its method and its argument, and gives a hint only where it fits.
import * as srp6 from 'openssl-bignumber/srp6';
import { worldProof } from 'openssl-bignumber/world';
import { failure } from '../support/errors';

const { battleNetV1, classic } = srp6;
const salt = Buffer.alloc(32, 1);
const stored = { salt, verifier: salt };
const errorOf = (call) =>
  (async () => call())().then(
    () => ({}),
    (error) => error,
  );

describe.each(['classic', 'battleNetV1'])('%s', (name) => {
  const variant = srp6[name];

  test.each([
    ['register', 'options.salt must be bytes', ['a', 'b', { salt: 'ff' }]],
    ['checkPassword', 'credentials must', ['a', 'b', null]],
    ['startLogin', 'credentials.salt must be bytes', ['a', { s: '1', v: '1' }]],
    ['startLogin', 'options.privateKey must be at least 1', ['a', stored, { privateKey: 0 }]],
    [
      'answerChallenge',
      'options.privateKey must be at least 1',
      ['a', 'b', {}, { privateKey: '00' }],
    ],
  ])('%s: %s', async (method, start, args) => {
    expect((await errorOf(() => variant[method](...args))).message).toMatch(`${method}: ${start}`);
  });

  test.each([
    ['startLogin', ['a']],
    ['checkPassword', ['a', 'b']],
  ])('%s says that a verifier of zeros has no password', async (method, args) => {
    const row = { salt, verifier: Buffer.alloc(32) };
    expect(await errorOf(() => variant[method](...args, row))).toEqual(
      failure('SRP6_INVALID_CREDENTIALS', 'no password has been set'),
    );
  });

  test.each(['verify', 'save'])('a second %s', async (method) => {
    const server = await variant.startLogin('a', stored);
    server.save();
    expect((await errorOf(() => server[method]())).message).toMatch(`${method}: `);
  });
});

test.each([
  ['registerFromHash: options must', () => classic.registerFromHash('ab'.repeat(20), null)],
  ['at position 4', () => classic.registerFromHash('  abz')],
  ['damages it', () => srp6.toMangosSessionKey(Buffer.alloc(40, 200).toString())],
  ['toMangosRow: credentials must', () => srp6.toMangosRow(null)],
  [
    'worldProof: sessionKey must be bytes',
    () => worldProof('a', 'ff', { clientSeed: 0, serverSeed: 0 }),
  ],
])('%s', async (part, call) => {
  expect((await errorOf(call)).message).toContain(part);
});

const text = (length, at?) =>
  Buffer.alloc(length, 'A').fill(0xff, at ?? length, (at ?? length - 1) + 1);
const decoded = Buffer.alloc(128, 'f0a5077f', 'hex').toString();
const HINTS = {
  damage: 'damages it',
  text: "'hex')",
  version: 'srp_version',
  row: 'for a row with s and v',
};

test.each([
  [classic, { verifier: Buffer.alloc(33, 1) }, /must be 32 bytes, not 33$/, undefined],
  [battleNetV1, { verifier: Buffer.alloc(0) }, /must be 1 to 128 bytes, not 0$/, undefined],
  [battleNetV1, { verifier: Buffer.alloc(129, 1) }, /not 129/, 'version'],
  [classic, { salt: text(16) }, /not 16/, 'text'],
  [classic, { salt: text(15) }, /not 15$/, undefined],
  [classic, { salt: text(64, 0) }, /not 64$/, undefined],
  [classic, { salt: text(64, 63) }, /not 64$/, undefined],
  [classic, { salt: text(65, 64) }, /not 65/, 'text'],
  [classic, { salt: 'ab'.repeat(32) }, /salt must be bytes/, 'text'],
  [classic, { salt: Buffer.from('\\x0123456789abcdef\r\n') }, /not 20/, 'text'],
  [classic, { salt: Buffer.from('AQAB+/-_AQABAQ==') }, /not 16/, 'text'],
  [classic, { salt: '~' }, /salt must be bytes/, 'text'],
  [classic, { salt: '\x1f' }, /salt must be bytes/, 'damage'],
  [classic, { salt: '\x7f' }, /salt must be bytes/, 'damage'],
  [classic, { salt: decoded }, /salt must be bytes/, 'damage'],
  [classic, { salt: Buffer.from(decoded) }, /salt must be 32 bytes/, 'damage'],
  [battleNetV1, { verifier: Buffer.from(decoded) }, /verifier must be 1 to 128/, 'damage'],
  [classic, { salt: undefined }, /salt must be bytes/, undefined],
  [classic, { salt: undefined, s: 'AB' }, /salt must be bytes/, 'row'],
])(
  'credentials that cannot be right get the hint that fits (%#)',
  async (variant, change, cause, hint) => {
    const { message } = await errorOf(() => variant.startLogin('a', { ...stored, ...change }));
    expect(message).toMatch(cause);
    expect(Object.keys(HINTS).filter((key) => message.includes(HINTS[key]))).toEqual(
      hint ? [hint] : [],
    );
  },
);

test('the least verifier is 1', () => {
  expect(classic.startLogin('a', { salt, verifier: Buffer.alloc(32).fill(1, 0, 1) }).salt).toEqual(
    salt,
  );
});

test('a row may have s and v beside its salt and verifier', () => {
  expect(classic.startLogin('a', { ...stored, s: 'AB', v: 'AB' }).salt).toEqual(salt);
});

test('a challenge may have null for its iterations, but no wrong public key', async () => {
  const answer = (change) =>
    battleNetV1.answerChallenge('a', 'b', { salt, publicKey: 5, ...change });
  expect((await answer({ iterations: null })).proof).toBeDefined();
  await expect(answer({ publicKey: undefined })).rejects.toEqual(
    failure('SRP6_INVALID_CHALLENGE', 'publicKey must be given'),
  );
});
