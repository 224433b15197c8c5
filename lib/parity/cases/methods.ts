// The methods of the class: each one's plan, and the real BN_* calls that define it. The first
// argument is the value that the object holds before the call.
import * as raw from '../../openssl';
import type { Method, Value } from '../values';
import { bytes, type Domain, flag, integer, text, word } from './domains';
import { PLANS } from './functions';
import { LARGEST_KEY } from './numbers';
import type { Plan } from './plan';

export interface Row<Args extends unknown[] = Value[]> {
  readonly plan: Plan<Args>;
  /** OpenSSL's result, or undefined where it and the class do not answer alike. */
  readonly oracle: (...args: Args) => unknown;
}

const row = <Args extends Value[]>(plan: Plan<Args>, oracle: Row<Args>['oracle']): Row =>
  ({ plan, oracle }) as unknown as Row;

/** What a setter overwrites: none of its sign or its limbs may stay. */
const old: Domain<bigint> = { ...integer, edges: [5n, 1n - 2n ** 96n, 0n] };

const wrapped = (wrap: (w: bigint) => bigint): Domain<number> => ({
  edges: [...new Set(integer.edges.map((edge) => Number(wrap(edge))))],
  draw: (source) => Number(wrap(word.draw(source))),
});

/** Text is asked if it is all a number, or if the class refuses it too. */
function parser(radix: 10 | 16): Row {
  const [parse, lenient] =
    radix === 16 ? [raw.BN_hex2bn, /^[+-]?(0x)?[\da-f]+$/i] : [raw.BN_dec2bn, /^[+-]?\d+$/];
  return row({ domains: [old, text(radix)] }, (_: bigint, given: string) => {
    const { value, consumed } = parse(given);
    if (consumed === 0) return lenient.test(given.trim()) ? undefined : false;
    return consumed === given.length ? value : undefined;
  });
}

function writer(lengthOf: (x: bigint, size: number) => number): Row {
  const { domains, adjust } = PLANS.BN_bn2binpad;
  const plan: Plan<[bigint, number, boolean]> = {
    domains: [...domains, flag],
    adjust: ([x, size, little], source) => [...(adjust?.([x, size], source) ?? [x, size]), little],
  };
  return row(plan, (x, size, little) =>
    (little ? raw.BN_bn2lebinpad : raw.BN_bn2binpad)(x, lengthOf(x, size)),
  );
}

const setRand: Plan<[bigint, number]> = {
  thinning: 20,
  largest: LARGEST_KEY,
  domains: [old, { ...PLANS.BN_rand.domains[0], edges: [1, 2, 3, 8, 9, 32, 33, 64, 152, 256] }],
  resultBits: ([, bits]) => bits,
};

const add = row(PLANS.BN_add, raw.BN_add);
const sub = row(PLANS.BN_sub, raw.BN_sub);
const mul = row(PLANS.BN_mul, raw.BN_mul);
const div = row(PLANS.BN_div, (x, y) => raw.BN_div(x, y).quotient);
const mod = row(PLANS.BN_nnmod, raw.BN_nnmod);
const rem = row(PLANS.BN_mod, raw.BN_mod);
const shiftLeft = row(PLANS.BN_lshift, raw.BN_lshift);

// prettier-ignore
export const METHOD_ROWS: Readonly<Record<Method, Row>> = {
  setDword: row({ domains: [old, wrapped((w) => BigInt.asIntN(32, w))] }, (_: bigint, n: number) =>
    raw.BN_set_negative(raw.BN_set_word(BigInt(Math.abs(n))), n < 0)),
  setDwordUnsigned: row({ domains: [old, wrapped((w) => BigInt.asUintN(32, w))] }, (_: bigint, n: number) =>
    raw.BN_set_word(BigInt(n))),
  setQword: row({ domains: [old, word] }, (_: bigint, n: bigint) => raw.BN_set_word(n)),
  setBinary: row({ domains: [old, bytes, flag] }, (_: bigint, given: Buffer, little: boolean) =>
    (little ? raw.BN_lebin2bn : raw.BN_bin2bn)(given)),
  setRand: row(setRand, (_, bits) => raw.BN_rand(bits, raw.BN_RAND_TOP_ONE, raw.BN_RAND_BOTTOM_ODD)),
  setHexStr: parser(16), setDecStr: parser(10),

  assign: row({ domains: [old, integer] }, (_: bigint, y: bigint) => y),
  addAssign: add, subAssign: sub, mulAssign: mul, divAssign: div, modAssign: mod, remAssign: rem,
  shiftLeftAssign: shiftLeft,
  add, sub, mul, div, mod, rem, shiftLeft,
  exp: row(PLANS.BN_exp, (x, y) => (y < 0n ? undefined : raw.BN_exp(x, y))),
  modExp: row(PLANS.BN_mod_exp, (x, e, m) => (e < 0n || m === 0n ? undefined : raw.BN_mod_exp(x, e, m))),

  compareTo: row(PLANS.BN_cmp, raw.BN_cmp),
  isZero: row(PLANS.BN_is_zero, raw.BN_is_zero),
  isNegative: row(PLANS.BN_is_negative, raw.BN_is_negative),
  getNumBytes: row(PLANS.BN_num_bytes, raw.BN_num_bytes),
  getNumBits: row(PLANS.BN_num_bits, raw.BN_num_bits),
  asDwordUnsigned: row(PLANS.BN_get_word, (x) => Number(BigInt.asUintN(32, raw.BN_get_word(x)))),
  asHexStr: row(PLANS.BN_bn2hex, raw.BN_bn2hex),
  asDecStr: row(PLANS.BN_bn2dec, raw.BN_bn2dec),
  getBytes: writer((_, size) => size),
  toByteVector: writer((x, minSize) => Math.max(minSize, raw.BN_num_bytes(x))),
};
