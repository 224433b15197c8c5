// The traits of a login that can make a port fail, such as a zero high byte in A. Each is a cause
// that the report can name.
import { bitLength } from '../../core/magnitude';
import type { Login } from './login';
import type { LoginCause, LoginValueName } from './types';
import type { Variant } from './variants';

export interface Trait {
  readonly cause: LoginCause;
  /** The value that has it. The traits of the name and the password have none. */
  readonly value?: LoginValueName;
  /** Completes a sentence that starts with "when". */
  readonly description: string;
  /** The share of logins that have it, with uniformly random salts and keys. It is 0 for text. */
  readonly chance: number;
  readonly isIn: (login: Login) => boolean;
}

export const ACCOUNT_VALUES: readonly LoginValueName[] = ['salt', 'x', 'v'];
/** The values that depend on the client's private key. */
export const CLIENT_KEY_VALUES: readonly LoginValueName[] = ['A', 'u', 'S', 'K', 'M1', 'M2'];
export const VALUE_NAMES: readonly LoginValueName[] = [
  ...ACCOUNT_VALUES,
  'A',
  'B',
  'u',
  'S',
  'K',
  'M1',
  'M2',
];

/** Whether it takes hundreds of logins to meet the trait by chance. */
export const isRare = ({ chance }: Trait): boolean => chance > 0 && chance < 0.01;

function traitsOfValue({ group, widths }: Variant, value: LoginValueName): Trait[] {
  const bits = 8 * widths[value];
  const isBelowN = ['v', 'A', 'B', 'S'].includes(value);
  // How much of the range of its width the value covers.
  const covered = isBelowN ? Number(group.N.toBigInt() >> BigInt(bits - 32)) / 2 ** 32 : 1;
  const trait = (
    name: string,
    has: string,
    chance: number,
    test: (n: bigint) => boolean,
  ): Trait => ({
    cause: `${value}.${name}` as LoginCause,
    value,
    description: `${value === 'salt' ? 'the salt' : value} has ${has}`,
    chance,
    isIn: ({ [value]: number }) => number !== undefined && test(number),
  });
  return [
    trait('lowByteZero', 'a zero low byte', 1 / 256, (n) => n % 256n === 0n),
    trait('highByteZero', 'a zero high byte', 1 / 256 / covered, (n) => bitLength(n) <= bits - 8),
    trait(
      'oddHexDigits',
      'an odd number of hex digits',
      1 / 17 / covered,
      (n) => Math.ceil(bitLength(n) / 4) % 2 === 1,
    ),
    trait('topBitSet', 'its top bit set', 1 - 1 / 2 / covered, (n) => bitLength(n) >= bits),
  ];
}

function belowKv({ group, isClassic }: Variant): Trait {
  const [k, N] = [group.k.toBigInt(), group.N.toBigInt()];
  return {
    cause: 'B.belowKv',
    value: 'B',
    description: 'B - kv is negative',
    // Unreduced, Battle.net's kv is above every B.
    chance: isClassic ? 5 / 6 : 1 / 2,
    isIn: ({ B, v }) => B !== undefined && B < (isClassic ? k * v : (k * v) % N),
  };
}

const textTrait = (cause: LoginCause, letters: string, pattern: RegExp): Trait => ({
  cause,
  description: `the name and the password have ${letters}`,
  chance: 0,
  isIn: ({ password }) => pattern.test(password),
});

const TEXT_TRAITS = [
  textTrait('text.lowerCase', 'lower-case letters', /[a-z]/),
  textTrait('text.nonAscii', 'letters beyond ASCII', /\P{ASCII}/u),
];

/** The traits of these values, and those of the name and the password. */
export function traitsOf(variant: Variant, values: readonly LoginValueName[]): Trait[] {
  return [
    // Battle.net's K is S, and one fault is to have one cause.
    ...values.flatMap((value) =>
      value === 'K' && !variant.isClassic ? [] : traitsOfValue(variant, value),
    ),
    ...(values.includes('B') ? [belowKv(variant)] : []),
    ...TEXT_TRAITS,
  ];
}
