// The table of the methods that the kit checks. A row says how to generate the method's test cases,
// which BN_* calls give the expected result, and where the method leaves its own result.
// The first argument of each test case is the value that the object holds before the call.
import { copyBytes } from '../../core/buffers';
import { attempt } from '../../core/errors';
import { abs, bitLength, byteLength } from '../../core/magnitude';
import * as raw from '../../openssl';
import { type ArgGenerator, bytes, flag, integer, text, word } from '../cases/generators';
import { isPower, isReadField, isWrittenField } from '../cases/login-calls';
import { loginFieldValues } from '../cases/login-fields';
import { LARGEST_KEY_BITS } from '../cases/numbers';
import { bit } from '../cases/random';
import type { CaseSpec, Definition } from '../cases/test-case';
import type { Row } from '../checking/subject';
import { randValidator } from '../checking/validators';
import { FUNCTION_ROWS as BN, paddedWidth, randomBits, width } from '../functions/rows';
import type { CaseValue } from '../vocabulary/values';

/** Valid values for the parameters that are not big numbers, when the object holds `x`. */
type SampleArgs = (x: bigint) => CaseValue[];

export interface MethodRow extends Row {
  /** Whether the result is the object's new value. Such a method returns nothing, or a boolean. */
  readonly changesObject?: true;
  /** Whether the result is in a buffer that is the method's first parameter. */
  readonly fillsBuffer?: true;
  /** The arguments to use when a sequence calls this method after the method under test. */
  readonly sampleArgs: readonly SampleArgs[];
  /** Whether this call leaves an invalid number even in OpenSSL. Sequences avoid such calls. */
  readonly leavesInvalidObject?: (x: bigint, result: unknown) => boolean;
}

type Method = Row & Partial<MethodRow>;

/** For a method that no row of a function defines. */
function defined<Args extends CaseValue[]>(
  resultType: Row['resultType'],
  spec: CaseSpec<Args>,
  oracle: Definition<Args>['oracle'],
  sampleArgs?: SampleArgs[],
): Method {
  return { resultType, spec, oracle, sampleArgs } as unknown as Method;
}

const returning = (method: Method): MethodRow => ({
  ...method,
  sampleArgs: method.sampleArgs ?? [() => []],
  // An input on which OpenSSL fails is no test case, because a method has no single right
  // behaviour there: the C++ servers ignore OpenSSL's errors, and our class throws.
  oracle: (...args) => attempt(() => method.oracle(...args)),
});

const inPlace = (method: Method): MethodRow => returning({ ...method, changesObject: true });

/** The value before a setter is called. The setter must leave nothing of its sign or its limbs. */
const oldValue: ArgGenerator<bigint> = { ...integer, edges: [5n, 1n - 2n ** 96n, 0n] };

/** A 32-bit integer. `wrap` cuts a larger integer down to the signed or the unsigned range. */
const dword = (wrap: 'asIntN' | 'asUintN'): ArgGenerator<number> => ({
  type: 'number',
  edges: [...new Set(integer.edges.map((edge) => Number(BigInt[wrap](32, edge))))],
  generate: (draft) => Number(BigInt[wrap](32, word.generate(draft))),
});

/** A method that sets the value from one integer. `sample` is its argument in sequences. */
function setter<N extends number | bigint>(generator: ArgGenerator<N>, sample: N): Method {
  const oracle = (_: bigint, n: N): bigint =>
    raw.BN_set_negative(raw.BN_set_word(abs(BigInt(n))), n < 0);
  return defined<[bigint, N]>('bigint', { generators: [oldValue, generator] }, oracle, [
    () => [sample],
  ]);
}

const setBinary = defined<[bigint, Buffer, boolean]>(
  'bigint',
  {
    generators: [oldValue, bytes, flag],
    fixed: (random) =>
      loginFieldValues(random).flatMap(([x, size]) => [
        [5n, raw.BN_bn2binpad(x, size), false],
        [5n, raw.BN_bn2lebinpad(x, size), true],
      ]),
  },
  (_, given, littleEndian) => (littleEndian ? raw.BN_lebin2bn : raw.BN_bin2bn)(given),
  [() => [copyBytes([1, 2]), false], () => [copyBytes([1, 2]), true]],
);

const setRand = defined<[bigint, number]>(
  'bigint',
  {
    casesDivisor: 20,
    bitsLimit: LARGEST_KEY_BITS,
    generators: [oldValue, { ...randomBits, edges: [1, 2, 3, 8, 9, 32, 33, 64, 152, 256] }],
    resultBits: ([, bits]) => bits,
  },
  (_, bits) => raw.BN_rand(bits, raw.BN_RAND_TOP_ONE, raw.BN_RAND_BOTTOM_ODD),
  [() => [16]],
);

const oddWithTopBit = randValidator(
  ([, bits]: [bigint, number]) => [bits, raw.BN_RAND_TOP_ONE, raw.BN_RAND_BOTTOM_ODD],
  'its top bit and its lowest must be 1',
);

/**
 * OpenSSL parses the start of a text, and our class parses all of it or nothing. A text is a test
 * case only where the two agree: it is a number from start to end, or both refuse it.
 */
function parser(radix: 10 | 16): Method {
  const parse = radix === 16 ? raw.BN_hex2bn : raw.BN_dec2bn;
  const acceptedByClass = radix === 16 ? /^[+-]?(0x)?[\da-f]+$/i : /^[+-]?\d+$/;
  const oracle = (_: bigint, given: string): bigint | false | undefined => {
    const { value, consumed } = parse(given);
    if (consumed === 0) return acceptedByClass.test(given.trim()) ? undefined : false;
    return consumed === given.length ? value : undefined;
  };
  const sampleArgs = (x: bigint): string[] => [x === 0n ? '300' : '0'];
  return defined('bigint or false', { generators: [oldValue, text(radix)] }, oracle, [sampleArgs]);
}

/** A method that writes bytes. `lengthOf` says how many, for a value and a `size` argument. */
function byteWriter(lengthOf: (x: bigint, size: number) => number): Method {
  return defined<[bigint, number, boolean]>(
    'bytes',
    {
      generators: [integer, width, flag],
      adjust: ([x, , littleEndian], { random }) => [x, paddedWidth(x, random), littleEndian],
      fixed: (random) =>
        loginFieldValues(random).flatMap(([x, size]) => [
          [x, size, false],
          [x, size, true],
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

// This lower bound stops a sequence from computing a power that would take hours.
const bitsOfPower = ([x, y]: [bigint, bigint]): number =>
  y < 0n || y >= 2n ** 31n ? Infinity : (bitLength(x) - 1) * Number(y);

const exp = defined('bigint', { ...BN.BN_exp.spec, resultBits: bitsOfPower }, raw.BN_exp);
const modExp = defined('bigint', BN.BN_mod_exp.spec, (x, e, m) =>
  e < 0n || m === 0n ? undefined : raw.BN_mod_exp(x, e, m),
);
const div = defined('bigint', BN.BN_div.spec, (x, y) => raw.BN_div(x, y).quotient);
const asDword = defined('number', BN.BN_get_word.spec, (x) => Number(raw.BN_get_word(x) % bit(32)));
const shiftLeft = { ...BN.BN_lshift, sampleArgs: [() => [9]] };
const assign = defined('bigint', { generators: [oldValue, integer] }, (_: bigint, y: bigint) => y);
const getBytes = byteWriter((_, size) => size);
const toByteVector = byteWriter((x, minSize) => Math.max(minSize, raw.BN_num_bytes(x)));

// BN_bin2bn keeps the old sign if all the bytes are zero.
const leavesInvalidObject = (x: bigint, result: unknown): boolean => x < 0n && result === 0n;
const setsField = (x: bigint, given: Buffer): boolean => x >= 0n && isReadField(given);

export const METHOD_ROWS = {
  setDword: inPlace(setter(dword('asIntN'), -300)),
  setDwordUnsigned: inPlace(setter(dword('asUintN'), 300)),
  setQword: inPlace(setter(word, 300n)),
  setBinary: inPlace({ ...setBinary, leavesInvalidObject, isLoginCall: setsField }),
  setRand: inPlace({ ...setRand, validator: oddWithTopBit }),
  setHexStr: inPlace(parser(16)),
  setDecStr: inPlace(parser(10)),

  assign: inPlace(assign),
  addAssign: inPlace(BN.BN_add),
  subAssign: inPlace(BN.BN_sub),
  mulAssign: inPlace(BN.BN_mul),
  divAssign: inPlace(div),
  modAssign: inPlace(BN.BN_nnmod),
  remAssign: inPlace(BN.BN_mod),
  shiftLeftAssign: inPlace(shiftLeft),

  add: returning(BN.BN_add),
  sub: returning(BN.BN_sub),
  mul: returning(BN.BN_mul),
  div: returning(div),
  mod: returning(BN.BN_nnmod),
  rem: returning(BN.BN_mod),
  shiftLeft: returning(shiftLeft),
  exp: returning(exp),
  modExp: returning({ ...modExp, isLoginCall: isPower }),

  compareTo: returning({ ...BN.BN_cmp, resultType: 'sign' }),
  isZero: returning(BN.BN_is_zero),
  isNegative: returning(BN.BN_is_negative),
  getNumBytes: returning(BN.BN_num_bytes),
  getNumBits: returning(BN.BN_num_bits),
  asDwordUnsigned: returning(asDword),
  asHexStr: returning(BN.BN_bn2hex),
  asDecStr: returning(BN.BN_bn2dec),
  getBytes: returning({ ...getBytes, fillsBuffer: true, isLoginCall: isWrittenField }),
  toByteVector: returning({ ...toByteVector, isLoginCall: isWrittenField }),
};

/**
 * The name of a method that `checkClass` can check, such as `'modExp'`. These are the methods that
 * `BigNumber` shares with the class of the game servers.
 */
export type MethodName = keyof typeof METHOD_ROWS;

export const isMethod = (name: string): name is MethodName => Object.hasOwn(METHOD_ROWS, name);

export const hasOneRightResult = (name: MethodName): boolean => !METHOD_ROWS[name].validator;

/** Whether the result is an object of the class: a new one, or the one that the method changed. */
export const givesObject = (name: MethodName): boolean =>
  METHOD_ROWS[name].changesObject ?? METHOD_ROWS[name].resultType === 'bigint';

/** The indexes of a method's arguments that are objects of the class. Index 0 is its own object. */
export const objectIndexes = (name: MethodName): number[] =>
  METHOD_ROWS[name].spec.generators.flatMap(({ type }, i) => (type === 'big number' ? i : []));

/** A buffer for a method to fill. It is not zeroed, so that a byte which is not written shows. */
export const dirtyBuffer = (size: number): Buffer => Buffer.alloc(size, 0xa5);
