// Calls every public function with arguments that nobody should pass. Each call must return a result
// or throw one of the package's documented errors.
import fc from 'fast-check';
import { BigNumber } from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import * as srp6 from 'openssl-bignumber/srp6';
import * as world from 'openssl-bignumber/world';
import { addon } from '../lib/core/addon';
import './support/arbitraries';
import { sized } from './support/sweeps';

function detached() {
  const bytes = new Uint8Array(32);
  structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
  return bytes;
}

function shrunk() {
  const buffer = new ArrayBuffer(64, { maxByteLength: 64 });
  const bytes = new Uint8Array(buffer, 32, 32);
  buffer.resize(8);
  return bytes;
}

const credentials = srp6.classic.register('A', 'B');

// Each size is either tiny or past the limits. A size in between is valid, and would only be slow.
const NUMBERS = [
  0,
  -0,
  1,
  -1,
  2,
  7,
  32,
  64,
  1.5,
  NaN,
  Infinity,
  -Infinity,
  2 ** 31 - 1,
  2 ** 31,
  -(2 ** 31),
  2 ** 32,
  2 ** 53 - 1,
  2 ** 53,
  1e308,
];
const BIGINTS = [
  0n,
  1n,
  -1n,
  2n,
  -2n,
  9n,
  -97n,
  697n,
  2n ** 63n,
  2n ** 64n,
  1n - 2n ** 64n,
  2n ** 127n - 1n,
  1n - 2n ** 1024n,
  1n << 70_000n,
  -1n << 16_777_216n,
];
const BYTES = [
  new Uint8Array(0),
  Buffer.alloc(32, 0xff),
  Buffer.alloc(40, 1),
  new Uint8Array(2 ** 21 + 1),
  new Uint8Array(new SharedArrayBuffer(32)),
  detached(),
  shrunk(),
  Object.defineProperty(new Uint8Array(2), 'length', { value: 32 }),
];
const OTHERS = [
  ...[
    undefined,
    null,
    true,
    false,
    Symbol('x'),
    () => 1,
    {},
    [],
    [1n, 2n],
    [1n, 2n, 0n],
    Object.create(null),
  ],
  ...['', '0', '-', 'ff', '12\0', '\ud800', 'AQAB'],
  ...[
    new Float64Array(4),
    { type: 'Buffer', data: [1, 256] },
    { value: 5n },
    new DataView(new ArrayBuffer(8)),
    new ArrayBuffer(8),
    new Proxy(new Uint8Array(4), {}),
  ],
  ...[
    Object.create(Uint8Array.prototype),
    Object.create(BigNumber.prototype),
    new Array(2 ** 32 - 1),
  ],
  ...[
    credentials,
    { salt: detached(), verifier: 'ff' },
    { safe: null },
    { privateKey: -1 },
    { s: '1', v: '1' },
  ],
  [{ base: 2, exponent: 3, modulus: 5 }],
];
const VALUES = [
  ...NUMBERS,
  ...BIGINTS,
  ...BYTES,
  ...OTHERS,
  ...BIGINTS.slice(0, -1).map((a) => new BigNumber(a)),
];

// The tests draw indexes into VALUES, so that a failure prints something short. Most draws are
// bigints, numbers, bytes or booleans, because those get past the type checks.
const index = (list) =>
  fc.nat(list.length - 1).map((i) => VALUES.findIndex((value) => Object.is(value, list[i])));
const argumentIndexes = fc.array(
  fc.oneof(
    index(BIGINTS),
    index(BIGINTS),
    index(NUMBERS),
    index(BYTES),
    index([true, false]),
    index(VALUES),
  ),
  { maxLength: 6 },
);

const methodsOf = (owner) =>
  Object.getOwnPropertyNames(owner).filter(
    (name) => typeof owner[name] === 'function' && !/^(constructor|OpenSSLError)$/.test(name),
  );
const callsOf = (title, owner) =>
  methodsOf(owner).map((name) => [`${title}.${name}`, (_, args) => owner[name](...args)]);

async function loginOf(variant) {
  const server = await variant.startLogin('A', { ...credentials, verifier: Buffer.alloc(32, 1) });
  return { server, client: await variant.answerChallenge('A', 'B', server) };
}

const CALLS = [
  ['new BigNumber', (_, args) => new BigNumber(...args)],
  ...methodsOf(BigNumber.prototype).map((name) => [
    `BigNumber#${name}`,
    (self, args) => new BigNumber(self)[name](...args),
  ]),
  ...callsOf('BigNumber', BigNumber),
  ...callsOf('openssl', raw),
  ...callsOf('srp6', srp6),
  ...callsOf('world', world),
  ...callsOf('cipher', world.headerCipher(Buffer.alloc(40), { version: '3.3.5', side: 'server' })),
  ...['classic', 'battleNetV1', 'battleNetV2'].flatMap((name) => callsOf(name, srp6[name])),
  ...['classic', 'battleNetV1'].flatMap((name) =>
    ['server', 'client'].map((side) => [
      `${name} ${side}.verify`,
      async (_, args) => (await loginOf(srp6[name]))[side].verify(...args),
    ]),
  ),
];

const ALLOWED_OUTCOME = /^result$|^(Type|Range|Syntax|OpenSSL)Error ERR_(BN|SRP6)_(?!NATIVE)/;

async function outcomeOf(call) {
  try {
    await call();
    return 'result';
  } catch (error) {
    return `${error.name} ${error.code}`;
  }
}

test.each(CALLS)('%s', async (_, call) => {
  // Finding the next prime after a 1024-bit number is slow, so `this` is either smaller than that or
  // past the limit.
  const self = index(BIGINTS.slice(0, -1).filter((a) => a !== 1n - 2n ** 1024n));
  await fc.assert(
    fc.asyncProperty(self, argumentIndexes, async (selfIndex, indexes) => {
      const outcome = await outcomeOf(() =>
        call(
          VALUES[selfIndex],
          indexes.map((i) => VALUES[i]),
        ),
      );
      expect(outcome).toMatch(ALLOWED_OUTCOME);
    }),
  );
});

// Random arguments rarely pass all the type checks of a long signature, so the next test draws
// arguments of matching types: b is a bigint, n a number, and f a boolean flag.
const SIGNATURES = ['b', 'bb', 'bbb', 'bbbbb', 'bbbbbb', 'bn', 'bnb', 'nn', 'nnn', 'nfbb'];
const OF_TYPE = { b: BIGINTS.slice(0, -1), n: NUMBERS, f: [true, false] };

test.each(methodsOf(raw))('%s, with arguments of the right types', async (name) => {
  for (const signature of SIGNATURES) {
    const args = fc.tuple(...[...signature].map((type) => index(OF_TYPE[type])));
    const outcomes = await Promise.all(
      fc
        .sample(args, sized(6, 100))
        .map((indexes) => outcomeOf(() => raw[name](...indexes.map((i) => VALUES[i])))),
    );
    expect(outcomes.filter((outcome) => !ALLOWED_OUTCOME.test(outcome))).toEqual([]);
  }
});

afterAll(() => addon.forcePairing(-1));

// The addon is not public, but a program can load it directly, and that must not crash the process.
// The addon does not refuse slow work, so the sizes here stay small.
test.each(methodsOf(addon))("the addon's own %s survives without lib/'s checks", async (name) => {
  const quick = VALUES.filter((value) => value !== 2 ** 31 - 1 && value !== 1n << 70_000n);
  const slow = name === 'BN_exp' ? BIGINTS.slice(8) : [];
  const args = fc.array(fc.oneof(index(BIGINTS.slice(0, 13)), index(quick)), {
    // These two get no `add` argument. If no prime satisfies it, OpenSSL searches for ever, and only
    // lib/ checks for that.
    maxLength: name === 'BN_generate_prime_ex' ? 2 : name === 'primeSearchChunk' ? 4 : 6,
  });
  await fc.assert(
    fc.asyncProperty(args, async (indexes) => {
      const values = indexes.map((i) => (slow.includes(VALUES[i]) ? 3n : VALUES[i]));
      expect(await outcomeOf(() => addon[name](...values))).toMatch(
        /^result$|^Error ERR_BN_(NATIVE|OPENSSL)$/,
      );
    }),
  );
});
