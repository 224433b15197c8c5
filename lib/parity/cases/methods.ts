// The methods of the class, a row each: its cases, the real BN_* calls that define it, and how to
// call it. The first argument is the value that the object holds before the call.
import { copyBytes } from '../../core/buffers';
import { bitLength, byteLength } from '../../core/magnitude';
import * as raw from '../../openssl';
import type { CaseValue } from '../values';
import { bytes, type ArgGenerator, flag, integer, text, word } from './generators';
import { FUNCTION_SPECS } from './functions';
import { LARGEST_KEY } from './numbers';
import type { CaseSpec } from './spec';
import { loginFieldValues } from './login-fields';

export interface Row<Args extends unknown[] = CaseValue[]> {
  readonly spec: CaseSpec<Args>;
  /** OpenSSL's result, or undefined where it and the class do not answer alike. */
  readonly oracle: (...args: Args) => unknown;
}

/** How a method hands over its result. */
interface Form {
  /**
   * - `object`: a new object of the class.
   * - `bytes`: a new byte array.
   * - `value`: a number, a boolean or text.
   * - `sign`: an integer, of which only the sign counts.
   * - `success`: whether it accepted its text.
   * - `nothing`: the result is in its object, or else in a buffer that is its first parameter.
   */
  readonly returns: 'object' | 'bytes' | 'value' | 'sign' | 'success' | 'nothing';
  readonly changesObject: boolean;
}

/** The arguments that are no objects of the class, for a call on an object that holds `x`. */
type Sample = (x: bigint) => CaseValue[];

export interface MethodRow extends Row, Form {
  /** What a sequence passes when it calls this method to examine the effect of another. */
  readonly samples: readonly Sample[];
  /** Whether OpenSSL itself leaves an invalid number after this call, so that no sequence makes it. */
  readonly leavesInvalidObject?: (x: bigint, result: unknown) => boolean;
}

type Definition = Omit<MethodRow, keyof Form>;

function defined<Args extends CaseValue[]>(
  spec: CaseSpec<Args>,
  oracle: Row<Args>['oracle'],
  samples: Sample[] = [() => []],
): Definition {
  return { spec, oracle, samples } as unknown as Definition;
}

const returning = (returns: Form['returns'], definition: Definition): MethodRow => ({
  ...definition,
  returns,
  changesObject: false,
});
const inPlace = (definition: Definition, returns: Form['returns'] = 'nothing'): MethodRow => ({
  ...definition,
  returns,
  changesObject: true,
});

/** What a setter overwrites: none of its sign or its limbs may stay. */
const old: ArgGenerator<bigint> = { ...integer, edges: [5n, 1n - 2n ** 96n, 0n] };

const wrapped = (wrap: (w: bigint) => bigint): ArgGenerator<number> => ({
  edges: [...new Set(integer.edges.map((edge) => Number(wrap(edge))))],
  generate: (random) => Number(wrap(word.generate(random))),
});

const setDword = defined(
  { generators: [old, wrapped((w) => BigInt.asIntN(32, w))] },
  (_: bigint, n: number) => raw.BN_set_negative(raw.BN_set_word(BigInt(Math.abs(n))), n < 0),
  [() => [-300]],
);

const setDwordUnsigned = defined(
  { generators: [old, wrapped((w) => BigInt.asUintN(32, w))] },
  (_: bigint, n: number) => raw.BN_set_word(BigInt(n)),
  [() => [300]],
);

const setQword = defined(
  { generators: [old, word] },
  (_: bigint, n: bigint) => raw.BN_set_word(n),
  [() => [300n]],
);

const setBinary = defined<[bigint, Buffer, boolean]>(
  {
    generators: [old, bytes, flag],
    fixed: (random) =>
      loginFieldValues(random).flatMap(([x, width]) => [
        [5n, raw.BN_bn2binpad(x, width), false],
        [5n, raw.BN_bn2lebinpad(x, width), true],
      ]),
  },
  (_, given, little) => (little ? raw.BN_lebin2bn : raw.BN_bin2bn)(given),
  [() => [copyBytes([1, 2]), false], () => [copyBytes([1, 2]), true]],
);

const setRand = defined<[bigint, number]>(
  {
    casesDivisor: 20,
    bitsLimit: LARGEST_KEY,
    generators: [
      old,
      { ...FUNCTION_SPECS.BN_rand.generators[0], edges: [1, 2, 3, 8, 9, 32, 33, 64, 152, 256] },
    ],
    resultBits: ([, bits]) => bits,
  },
  (_, bits) => raw.BN_rand(bits, raw.BN_RAND_TOP_ONE, raw.BN_RAND_BOTTOM_ODD),
  [() => [16]],
);

/** Text is asked if it is all a number, or if the class refuses it too. */
function parser(radix: 10 | 16): Definition {
  const [parse, lenient] =
    radix === 16 ? [raw.BN_hex2bn, /^[+-]?(0x)?[\da-f]+$/i] : [raw.BN_dec2bn, /^[+-]?\d+$/];
  const oracle = (_: bigint, given: string): bigint | false | undefined => {
    const { value, consumed } = parse(given);
    if (consumed === 0) return lenient.test(given.trim()) ? undefined : false;
    return consumed === given.length ? value : undefined;
  };
  return defined({ generators: [old, text(radix)] }, oracle, [(x) => [x === 0n ? '300' : '0']]);
}

function writer(lengthOf: (x: bigint, size: number) => number): Definition {
  const { generators, adjust } = FUNCTION_SPECS.BN_bn2binpad;
  return defined<[bigint, number, boolean]>(
    {
      generators: [...generators, flag],
      adjust: ([x, size, little], random) => [
        ...(adjust?.([x, size], random) ?? [x, size]),
        little,
      ],
      fixed: (random) =>
        loginFieldValues(random).flatMap(([x, width]) => [
          [x, width, false],
          [x, width, true],
        ]),
    },
    (x, size, little) => (little ? raw.BN_bn2lebinpad : raw.BN_bn2binpad)(x, lengthOf(x, size)),
    [false, true].flatMap((little): Sample[] => [
      (x) => [byteLength(x), little],
      (x) => [byteLength(x) + 2, little],
    ]),
  );
}

const exp = defined<[bigint, bigint]>(
  // A lower bound, which keeps a sequence from asking for a power that would take hours.
  {
    ...FUNCTION_SPECS.BN_exp,
    resultBits: ([x, y]) => (y >> 31n ? Infinity : (bitLength(x) - 1) * Number(y)),
  },
  (x, y) => (y < 0n ? undefined : raw.BN_exp(x, y)),
);

const modExp = defined(FUNCTION_SPECS.BN_mod_exp, (x, e, m) =>
  e < 0n || m === 0n ? undefined : raw.BN_mod_exp(x, e, m),
);

const assign = defined({ generators: [old, integer] }, (_: bigint, y: bigint) => y);
const add = defined(FUNCTION_SPECS.BN_add, raw.BN_add);
const sub = defined(FUNCTION_SPECS.BN_sub, raw.BN_sub);
const mul = defined(FUNCTION_SPECS.BN_mul, raw.BN_mul);
const div = defined(FUNCTION_SPECS.BN_div, (x, y) => raw.BN_div(x, y).quotient);
const mod = defined(FUNCTION_SPECS.BN_nnmod, raw.BN_nnmod);
const rem = defined(FUNCTION_SPECS.BN_mod, raw.BN_mod);
const shiftLeft = defined(FUNCTION_SPECS.BN_lshift, raw.BN_lshift, [() => [9]]);
const asDword = defined(FUNCTION_SPECS.BN_get_word, (x) =>
  Number(BigInt.asUintN(32, raw.BN_get_word(x))),
);
const getBytes = writer((_, size) => size);
const toByteVector = writer((x, minSize) => Math.max(minSize, raw.BN_num_bytes(x)));

export const METHOD_ROWS = {
  setDword: inPlace(setDword),
  setDwordUnsigned: inPlace(setDwordUnsigned),
  setQword: inPlace(setQword),
  // BN_bin2bn keeps the old sign if all the bytes are zero.
  setBinary: inPlace({ ...setBinary, leavesInvalidObject: (x, result) => x < 0n && result === 0n }),
  setRand: inPlace(setRand),
  setHexStr: inPlace(parser(16), 'success'),
  setDecStr: inPlace(parser(10), 'success'),

  assign: inPlace(assign),
  addAssign: inPlace(add),
  subAssign: inPlace(sub),
  mulAssign: inPlace(mul),
  divAssign: inPlace(div),
  modAssign: inPlace(mod),
  remAssign: inPlace(rem),
  shiftLeftAssign: inPlace(shiftLeft),

  add: returning('object', add),
  sub: returning('object', sub),
  mul: returning('object', mul),
  div: returning('object', div),
  mod: returning('object', mod),
  rem: returning('object', rem),
  shiftLeft: returning('object', shiftLeft),
  exp: returning('object', exp),
  modExp: returning('object', modExp),

  compareTo: returning('sign', defined(FUNCTION_SPECS.BN_cmp, raw.BN_cmp)),
  isZero: returning('value', defined(FUNCTION_SPECS.BN_is_zero, raw.BN_is_zero)),
  isNegative: returning('value', defined(FUNCTION_SPECS.BN_is_negative, raw.BN_is_negative)),
  getNumBytes: returning('value', defined(FUNCTION_SPECS.BN_num_bytes, raw.BN_num_bytes)),
  getNumBits: returning('value', defined(FUNCTION_SPECS.BN_num_bits, raw.BN_num_bits)),
  asDwordUnsigned: returning('value', asDword),
  asHexStr: returning('value', defined(FUNCTION_SPECS.BN_bn2hex, raw.BN_bn2hex)),
  asDecStr: returning('value', defined(FUNCTION_SPECS.BN_bn2dec, raw.BN_bn2dec)),
  getBytes: returning('nothing', getBytes),
  toByteVector: returning('bytes', toByteVector),
};

/** The name of a method that the class shares with the game servers'. */
export type MethodName = keyof typeof METHOD_ROWS;

export const isMethod = (name: string): name is MethodName => Object.hasOwn(METHOD_ROWS, name);

/** Whether a name is that of a method that returns this. */
export const returns = (name: string, what: Form['returns']): boolean =>
  isMethod(name) && METHOD_ROWS[name].returns === what;

export const fillsBuffer = (method: MethodName): boolean =>
  returns(method, 'nothing') && !METHOD_ROWS[method].changesObject;

/** A buffer for such a method. It holds other bytes, which must not show through. */
export const dirtyBuffer = (size: number): Buffer => Buffer.alloc(size, 0xa5);

/** Whether a method's result is an object of the class: a new one, or its own. */
export const givesObject = (method: MethodName): boolean =>
  METHOD_ROWS[method].changesObject || returns(method, 'object');

export const writesBytes = (method: MethodName): boolean =>
  returns(method, 'bytes') || fillsBuffer(method);

/** Whether the argument at `index` is passed as an object of the class. A 64-bit word is not. */
export function takesObjectAt(method: MethodName, index: number): boolean {
  const domain = METHOD_ROWS[method].spec.generators[index];
  return domain !== word && typeof domain?.edges[0] === 'bigint';
}
