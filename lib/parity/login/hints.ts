// For each cause, what to look for in a port's code.
import type { Fault } from './fault';
import type { LoginCause, LoginOperation, LoginValueName, LoginVariant } from './types';
import type { Variant } from './variants';

type Hints = Partial<Record<LoginCause, string>>;

const GENERAL: Hints = {
  'B.belowKv':
    'The base B - kv is probably left negative, or cannot be. Add N until it is not, or use a remainder that is never negative.',
  'text.nonAscii':
    'Hash text as UTF-8, and turn only a-z to upper case. Most built-in functions change other letters too.',
  always: 'The port gave no value that the kit could compare. Mend what the note says first.',
  unexplained:
    'No single trait of the values explains these failures. Look for another hash, such as that of the name, that loses a zero byte, and for state that one login leaves to the next. Then try more logins.',
  acceptsZeroKey: 'Anyone can log in without the password. Refuse an A for which A mod N is 0.',
  acceptsWrongProof: 'Compare every byte of the proof, and do not stop at a zero byte.',
  repeatsKey: 'Draw a new private key for each login, from a secure source of random numbers.',
};

const CLASSIC: Hints = {
  'text.lowerCase':
    'Turn a-z to upper case in the name and the password for x, and in the name for M1.',
  'S.lowByteZero':
    'Before S is split into its even and odd bytes for K, drop its low zero bytes, and one more byte if their count is odd. The low bytes come first, and both halves get shorter.',
  'S.highByteZero':
    'S must have all 32 bytes before it is split into its even and odd bytes for K. Add zeros at its high end, which comes last.',
};

const FEWEST_BYTES = 'the fewest bytes that hold it and a sign bit';
const inProofs = (value: LoginValueName, forU = ''): Hints => ({
  [`${value}.highByteZero`]: `${forU}In the hashes for the proofs, do not pad ${value}: give it ${FEWEST_BYTES}.`,
  [`${value}.topBitSet`]: `${value} is not negative. In the hashes for the proofs it has ${FEWEST_BYTES}, so it then starts with a zero byte.`,
});
const FOR_U = 'In the hash for u, pad A and B to the width of N. ';

const BATTLE_NET: Hints = {
  'text.lowerCase':
    'Turn a-z to upper case in the e-mail address. Do so in the password for version 1, but not for version 2.',
  ...inProofs('A', FOR_U),
  ...inProofs('B', FOR_U),
  ...inProofs('S'),
  ...inProofs('M1'),
};

const HINTS: Record<LoginVariant, Hints> = {
  classic: { ...GENERAL, ...CLASSIC },
  battleNetV1: { ...GENERAL, ...BATTLE_NET },
  battleNetV2: {
    ...GENERAL,
    ...BATTLE_NET,
    'x.topBitSet':
      "Read the 64 bytes of PBKDF2 as a signed big-endian number, so subtract 2^512 if the top bit is set. If you do, check that constant's byte order. Then reduce x modulo N - 1, to a number that is not negative.",
  },
};

const USERNAME = 'I is the upper-case hex of SHA256(EMAIL)';
const SIGN_UP_FORMULAS: Record<LoginVariant, string> = {
  classic: 'x = SHA1(salt, SHA1(NAME ":" PASSWORD)), read little-endian.',
  battleNetV1: `x = SHA256(salt, SHA256(I ":" PASSWORD)), read little-endian, where ${USERNAME}.`,
  battleNetV2: `x = PBKDF2-SHA512(I ":" password, salt, 15000 rounds, 64 bytes), read as signed and big-endian, where ${USERNAME}.`,
};

/** For a port whose values are always wrong. */
function formulasOf({ name, isClassic }: Variant, role: LoginOperation): string {
  const exchange = isClassic
    ? 'u = SHA1(A, B), and M1 = SHA1(SHA1(N) xor SHA1(g), SHA1(NAME), salt, A, B, K). Every number is little-endian, and g has one byte.'
    : `k = SHA256(N, g) and u = SHA256(A, B), with each number padded to the width of N. M1 = SHA256(A, B, S), with each in ${FEWEST_BYTES}. All of these are big-endian.`;
  return [
    `Check that the port is of the variant ${name}, and compare its values with those of this login.`,
    role === 'startLogin' ? [] : SIGN_UP_FORMULAS[name],
    role === 'register' ? 'The verifier is g^x mod N, stored little-endian.' : exchange,
  ]
    .flat()
    .join(' ');
}

const USES: Partial<Record<LoginValueName, string>> = {
  salt: 'the hashes for x and M1',
  A: 'the hashes for u, M1 and M2',
  B: 'the hashes for u and M1',
  K: 'the hashes for M1 and M2',
  M1: 'the hash for M2',
};

function byTrait({ widths, isClassic }: Variant, cause: LoginCause): string {
  const [value, trait] = cause.split('.') as [LoginValueName, string];
  const [name, width] = [value === 'salt' ? 'The salt' : value, widths[value]];
  const uses = isClassic && USES[value] ? `, also in ${USES[value]}` : '';
  if (trait === 'highByteZero')
    return `${name} probably loses its padding, as on a round trip through a number. It must always be ${width} bytes${uses}.`;
  if (trait === 'lowByteZero')
    return `${name} probably loses its low zero byte, because zeros are trimmed or added at the wrong end, or its bytes are treated as text.`;
  if (trait === 'oddHexDigits')
    return `${name} probably goes from a number to bytes through hex text. Pad that text with zeros to ${2 * width} digits first.`;
  return `${name} is probably read as a signed number, or written with an extra zero byte for its sign. It is never negative, and has ${width} bytes${uses}.`;
}

const FORGED_HINT =
  'The port must refuse a forged proof, and go on. A driver refuses one with the response "error".';
const NO_KEY_HINT =
  "The port gave no public key, so the kit cannot see the values that depend on it. Read the port's error, and look for code that expects a certain length of A, B, S or K.";

export function hintFor(variant: Variant, role: LoginOperation, fault: Fault): string {
  const {
    cause,
    isForged,
    example: { login, problem },
  } = fault;
  if (isForged) return FORGED_HINT;
  if (cause === 'always' && problem.isComputed) return formulasOf(variant, role);
  if (cause === 'unexplained' && role !== 'register' && login.S === undefined) return NO_KEY_HINT;
  return HINTS[variant.name][cause] ?? byTrait(variant, cause);
}
