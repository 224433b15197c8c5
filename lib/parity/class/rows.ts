// The table of the methods that the kit checks. A row says how to generate the method's test cases,
// which BN_* calls give the expected result, and where the method leaves its own result.
// The first argument of each test case is the value that the object holds before the call.
import { copyBytes } from '../../core/buffers';
import { bitLength, byteLength } from '../../core/magnitude';
import * as raw from '../../openssl';
import type { CaseValue } from '../vocabulary/values';
import { FUNCTION_SPECS, paddedWidth } from '../cases/specs';
import { type ArgGenerator, bytes, flag, integer, text, word } from '../cases/generators';
import { loginFieldValues } from '../cases/login-fields';
import { LARGEST_KEY_BITS } from '../cases/numbers';
import type { CaseSpec } from '../cases/spec';

/** What the kit needs to make the test cases of a function or a method. */
export interface Definition<Args extends unknown[] = CaseValue[]> {
  readonly spec: CaseSpec<Args>;
  /**
   * Computes the expected result. Returns undefined for an input on which OpenSSL and our class
   * disagree.
   */
  readonly oracle: (...args: Args) => unknown;
}

/** Where a method leaves its result. */
interface ResultForm {
  /**
   * - `object`: a new object of the class.
   * - `bytes`: a new byte array.
   * - `value`: a number, a boolean or text.
   * - `sign`: an integer, of which only the sign counts.
   * - `success`: whether it accepted its text.
   * - `nothing`: it changes its object, or it fills the buffer that is its first parameter.
   */
  readonly returns: 'object' | 'bytes' | 'value' | 'sign' | 'success' | 'nothing';
  readonly changesObject: boolean;
}

/** Valid values for the parameters that are not big numbers, when the object holds `x`. */
type SampleArgs = (x: bigint) => CaseValue[];

export interface MethodRow extends Definition, ResultForm {
  /** The arguments to use when a sequence calls this method after the method under test. */
  readonly sampleArgs: readonly SampleArgs[];
  /** Whether this call leaves an invalid number even in OpenSSL. Sequences avoid such calls. */
  readonly leavesInvalidObject?: (x: bigint, result: unknown) => boolean;
}

type MethodDefinition = Omit<MethodRow, keyof ResultForm>;

function defined<Args extends CaseValue[]>(
  spec: CaseSpec<Args>,
  oracle: Definition<Args>['oracle'],
  sampleArgs: SampleArgs[] = [() => []],
): MethodDefinition {
  return { spec, oracle, sampleArgs } as unknown as MethodDefinition;
}

const returning = (returns: ResultForm['returns'], definition: MethodDefinition): MethodRow => ({
  ...definition,
  returns,
  changesObject: false,
});
const inPlace = (
  definition: MethodDefinition,
  returns: ResultForm['returns'] = 'nothing',
): MethodRow => ({
  ...definition,
  returns,
  changesObject: true,
});

/** The value before a setter is called. The setter must leave nothing of its sign or its limbs. */
const oldValue: ArgGenerator<bigint> = { ...integer, edges: [5n, 1n - 2n ** 96n, 0n] };

/** A 32-bit integer. `wrap` cuts a larger integer down to the signed or the unsigned range. */
const dword = (wrap: (w: bigint) => bigint): ArgGenerator<number> => ({
  edges: [...new Set(integer.edges.map((edge) => Number(wrap(edge))))],
  generate: (random) => Number(wrap(word.generate(random))),
});

const setDword = defined(
  { generators: [oldValue, dword((w) => BigInt.asIntN(32, w))] },
  (_: bigint, n: number) => raw.BN_set_negative(raw.BN_set_word(BigInt(Math.abs(n))), n < 0),
  [() => [-300]],
);

const setDwordUnsigned = defined(
  { generators: [oldValue, dword((w) => BigInt.asUintN(32, w))] },
  (_: bigint, n: number) => raw.BN_set_word(BigInt(n)),
  [() => [300]],
);

const setQword = defined(
  { generators: [oldValue, word] },
  (_: bigint, n: bigint) => raw.BN_set_word(n),
  [() => [300n]],
);

const setBinary = defined<[bigint, Buffer, boolean]>(
  {
    generators: [oldValue, bytes, flag],
    fixed: (random) =>
      loginFieldValues(random).flatMap(([x, width]) => [
        [5n, raw.BN_bn2binpad(x, width), false],
        [5n, raw.BN_bn2lebinpad(x, width), true],
      ]),
  },
  (_, given, littleEndian) => (littleEndian ? raw.BN_lebin2bn : raw.BN_bin2bn)(given),
  [() => [copyBytes([1, 2]), false], () => [copyBytes([1, 2]), true]],
);

const setRand = defined<[bigint, number]>(
  {
    casesDivisor: 20,
    bitsLimit: LARGEST_KEY_BITS,
    generators: [
      oldValue,
      { ...FUNCTION_SPECS.BN_rand.generators[0], edges: [1, 2, 3, 8, 9, 32, 33, 64, 152, 256] },
    ],
    resultBits: ([, bits]) => bits,
  },
  (_, bits) => raw.BN_rand(bits, raw.BN_RAND_TOP_ONE, raw.BN_RAND_BOTTOM_ODD),
  [() => [16]],
);

/**
 * OpenSSL parses the start of a text, and our class parses all of it or nothing. A text is a test
 * case only where the two agree: it is a number from start to end, or both refuse it.
 */
function parser(radix: 10 | 16): MethodDefinition {
  const parse = radix === 16 ? raw.BN_hex2bn : raw.BN_dec2bn;
  const acceptedByClass = radix === 16 ? /^[+-]?(0x)?[\da-f]+$/i : /^[+-]?\d+$/;
  const oracle = (_: bigint, given: string): bigint | false | undefined => {
    const { value, consumed } = parse(given);
    if (consumed === 0) return acceptedByClass.test(given.trim()) ? undefined : false;
    return consumed === given.length ? value : undefined;
  };
  return defined({ generators: [oldValue, text(radix)] }, oracle, [
    (x) => [x === 0n ? '300' : '0'],
  ]);
}

/**
 * A method that writes bytes. `lengthOf` says how many it writes for a value and a `size` argument.
 */
function byteWriter(lengthOf: (x: bigint, size: number) => number): MethodDefinition {
  return defined<[bigint, number, boolean]>(
    {
      generators: [...FUNCTION_SPECS.BN_bn2binpad.generators, flag],
      adjust: ([x, , littleEndian], random) => [x, paddedWidth(x, random), littleEndian],
      fixed: (random) =>
        loginFieldValues(random).flatMap(([x, width]) => [
          [x, width, false],
          [x, width, true],
        ]),
    },
    (x, size, littleEndian) =>
      (littleEndian ? raw.BN_bn2lebinpad : raw.BN_bn2binpad)(x, lengthOf(x, size)),
    [false, true].flatMap((littleEndian): SampleArgs[] => [
      (x) => [byteLength(x), littleEndian],
      (x) => [byteLength(x) + 2, littleEndian],
    ]),
  );
}

const exp = defined<[bigint, bigint]>(
  {
    ...FUNCTION_SPECS.BN_exp,
    // This lower bound stops a sequence from computing a power that would take hours.
    resultBits: ([x, y]) => (y < 0n || y >= 2n ** 31n ? Infinity : (bitLength(x) - 1) * Number(y)),
  },
  raw.BN_exp,
);

const modExp = defined(FUNCTION_SPECS.BN_mod_exp, (x, e, m) =>
  e < 0n || m === 0n ? undefined : raw.BN_mod_exp(x, e, m),
);

const assign = defined({ generators: [oldValue, integer] }, (_: bigint, y: bigint) => y);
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
const getBytes = byteWriter((_, size) => size);
const toByteVector = byteWriter((x, minSize) => Math.max(minSize, raw.BN_num_bytes(x)));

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

/**
 * The name of a method that `checkClass` can check, such as `'modExp'`. These are the methods that
 * `BigNumber` shares with the class of the game servers.
 */
export type MethodName = keyof typeof METHOD_ROWS;

export const isMethod = (name: string): name is MethodName => Object.hasOwn(METHOD_ROWS, name);

/** Whether `name` is a method, and returns `what`. */
export const returns = (name: string, what: ResultForm['returns']): boolean =>
  isMethod(name) && METHOD_ROWS[name].returns === what;

export const fillsBuffer = (method: MethodName): boolean =>
  returns(method, 'nothing') && !METHOD_ROWS[method].changesObject;

/**
 * A buffer for a method to fill. It is not zeroed, so a byte that the method fails to write shows.
 */
export const dirtyBuffer = (size: number): Buffer => Buffer.alloc(size, 0xa5);

/**
 * Whether a method's result is an object of the class: a new one, or the one that it has changed.
 */
export const givesObject = (method: MethodName): boolean =>
  METHOD_ROWS[method].changesObject || returns(method, 'object');

export const writesBytes = (method: MethodName): boolean =>
  returns(method, 'bytes') || fillsBuffer(method);

/** Whether the argument at `index` is passed as an object of the class. A 64-bit word is not. */
export function takesObjectAt(method: MethodName, index: number): boolean {
  const generator = METHOD_ROWS[method].spec.generators[index];
  return generator !== word && typeof generator?.edges[0] === 'bigint';
}
