// The public vectors, through both the class and the raw binding.
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { BigNumber } from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import { failure } from './support/errors';
import { describeWithVectors, opensslStanzas, VECTORS, wowSrpRows } from './support/vectors';
import { thinned } from './support/sweeps';

const viaClass =
  (method) =>
  (a, ...rest) =>
    new BigNumber(a)[method](...rest).toBigInt();

const SIDES = {
  'the class': {
    ...Object.fromEntries(
      [
        'add',
        'sub',
        'mul',
        'div',
        'rem',
        'exp',
        'gcd',
        'shiftLeft',
        'shiftRight',
        'modAdd',
        'modMul',
        'modExp',
        'modSqrt',
      ].map((method) => [method, viaClass(method)]),
    ),
    read: (hex) => new BigNumber(hex).toBigInt(),
    fromWire: (bytes) => new BigNumber(bytes, true).toBigInt(),
    toWire: (a) => new BigNumber(a).toByteVector(32, true),
    noRoot: 'NO_ROOT',
  },
  'the raw binding': {
    add: raw.BN_add,
    sub: raw.BN_sub,
    mul: raw.BN_mul,
    div: (a, b) => raw.BN_div(a, b).quotient,
    rem: raw.BN_mod,
    exp: raw.BN_exp,
    gcd: raw.BN_gcd,
    shiftLeft: raw.BN_lshift,
    shiftRight: raw.BN_rshift,
    modAdd: raw.BN_mod_add,
    modMul: raw.BN_mod_mul,
    modExp: raw.BN_mod_exp,
    modSqrt: raw.BN_mod_sqrt,
    read: (hex) => raw.BN_hex2bn(hex).value,
    fromWire: raw.BN_lebin2bn,
    toWire: (a) => raw.BN_bn2lebinpad(a, 32),
    noRoot: 'OPENSSL',
  },
};

const OPENSSL_FILES = [
  'bnexp.txt',
  'bngcd.txt',
  'bnmod.txt',
  'bnmul.txt',
  'bnshift.txt',
  'bnsum.txt',
];
const N = 0x894b645e89e1535bbdad5b8b290650530801b18ebfbf5e8fab3c82872a3e9bb7n;
const sha1 = (...parts) => createHash('sha1').update(Buffer.concat(parts)).digest();
const signedHex = (hex) =>
  hex.startsWith('-') ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`);

describeWithVectors('the vector folder', () => {
  test('holds no OpenSSL file that is left out', () => {
    expect(readdirSync(join(VECTORS, 'openssl')).sort()).toEqual(OPENSSL_FILES);
  });
});

describeWithVectors.each(Object.entries(SIDES))('%s', (_, ops) => {
  const RELATIONS = {
    sum: ({ a, b, sum }) =>
      expect([ops.add(a, b), ops.sub(sum, a), ops.sub(sum, b)]).toEqual([sum, b, a]),
    product: ({ a, b, product }) => expect(ops.mul(a, b)).toBe(product),
    square: ({ a, square }) => expect(ops.mul(a, a)).toBe(square),
    quotient: ({ a, b, quotient, remainder }) =>
      expect([ops.div(a, b), ops.rem(a, b)]).toEqual([quotient, remainder]),
    exp: ({ a, e, exp }) => expect(ops.exp(a, e)).toBe(exp),
    gcd: ({ a, b, gcd }) => expect(ops.gcd(a, b)).toBe(gcd),
    lshift1: ({ a, lshift1 }) => expect(ops.shiftLeft(a, 1)).toBe(lshift1),
    lshift: ({ a, n, lshift }) => expect(ops.shiftLeft(a, Number(n))).toBe(lshift),
    rshift: ({ a, n, rshift }) => expect(ops.shiftRight(a, Number(n))).toBe(rshift),
    modmul: ({ a, b, m, modmul }) => expect(ops.modMul(a, b, m)).toBe(modmul),
    modexp: ({ a, e, m, modexp }) => expect(ops.modExp(a, e, m)).toBe(modexp),
    modsqrt: ({ a, p, modsqrt }) =>
      modsqrt < 0n
        ? expect(() => ops.modSqrt(a, p)).toThrow(failure(ops.noRoot))
        : expect([modsqrt, (p - modsqrt) % p]).toContain(ops.modSqrt(a, p)),
  };

  test.each(OPENSSL_FILES)('the stanzas of %s', (file) => {
    for (const stanza of thinned(opensslStanzas(file), 7)) {
      const texts = Object.values(stanza);
      expect(texts.map(ops.read)).toEqual(texts.map(signedHex));
      const relations = Object.keys(stanza).filter((key) => key in RELATIONS);
      expect(relations).toHaveLength(1);
      RELATIONS[relations[0]](
        Object.fromEntries(Object.entries(stanza).map(([key, hex]) => [key, ops.read(hex)])),
      );
    }
  });

  const gTo = (exponent) => ops.modExp(7n, exponent, N);

  test.each([
    ['A', (a) => gTo(a)],
    ['B', (v, b) => ops.modAdd(ops.mul(3n, v), gTo(b), N)],
    ['u', (A, B) => ops.fromWire(sha1(ops.toWire(A), ops.toWire(B)))],
    ['S', (A, v, u, b) => ops.modExp(ops.mul(A, ops.modExp(v, u, N)), b, N)],
    [
      'client_S',
      (B, a, x, u) => ops.modExp(ops.sub(B, ops.mul(3n, gTo(x))), ops.add(a, ops.mul(u, x)), N),
    ],
  ])("the lines of wow_srp's %s", (name, formula) => {
    for (const row of thinned(wowSrpRows(name), 10))
      expect(formula(...row.map(ops.read))).toBe(signedHex(row.at(-1)));
  });

  test("the lines of wow_srp's v", () => {
    for (const [name, password, salt, v] of thinned(wowSrpRows('v'), 10)) {
      const x = sha1(ops.toWire(ops.read(salt)), sha1(Buffer.from(`${name}:${password}`)));
      expect(gTo(ops.fromWire(x))).toBe(signedHex(v));
    }
  });
});
