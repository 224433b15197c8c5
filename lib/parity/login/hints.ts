// For each cause, what to look for in a port's code.
import { byteLength } from '../../core/magnitude';
import { isNearlyAll } from './diagnosis';
import type { Fault } from './fault';
import { noteOnSet } from './mistakes/rows';
import type { LoginCause, LoginOperation, LoginVariant, ValueName } from './types';
import type { Variant } from './variants';

type Hints = Partial<Record<LoginCause, string>>;

const zeroInHash = (end: string): string =>
  `The hash probably loses its ${end} byte when that is zero, as on a round trip through a number. Keep it as bytes, or pad it to its full width.`;

const GENERAL: Hints = {
  'B.belowKv':
    'The base B - kv is probably left negative, or cannot be. Add N until it is not, or use a remainder that is never negative.',
  'text.nonAscii':
    "Hash text as UTF-8, and turn only a-z to upper case. Most built-in functions change other letters too. Do not normalize the text, and count a password's limit in characters, not in bytes.",
  'text.punctuation':
    'Hash the text as it was typed. Do not escape, decode, filter or split it first, as for HTML, SQL or a URL. Sign-up may refuse it instead.',
  'text.space':
    'Do not trim the password, or change its spaces. Sign-up may refuse it instead. A driver must split its lines only at tabs.',
  'text.long':
    'The text is probably cut short. Hash all of it. Sign-up may refuse text that is too long instead.',
  'bytes.view':
    'The port probably reads the `buffer` of a Buffer, and ignores its `byteOffset` and its length. Node gives such views for small buffers, and for the fields of a packet.',
  'nameHash.lowByteZero': zeroInHash('first'),
  'nameHash.highByteZero': zeroInHash('last'),
  'passwordHash.lowByteZero': zeroInHash('first'),
  'passwordHash.highByteZero': zeroInHash('last'),
  always: 'The port gave no value that the kit could compare. Mend what the note says first.',
  unexplained:
    'No single trait of the values explains these failures. Look at the name and the password of this login, and for state that one login leaves to the next, such as a cache. Then try more logins.',
  acceptsZeroKey: 'Anyone can log in without the password. Refuse an A for which A mod N is 0.',
  acceptsWrongProof:
    'Compare the length of the proof, and then every bit of every byte. Do not treat its bytes as text. Use a library function such as timingSafeEqual, CRYPTO_memcmp or hash_equals.',
  repeatsKey: 'Draw a new private key for each login, from a secure source of random numbers.',
  repeatsSalt: 'Draw a new salt for each account, from a secure source of random numbers.',
};

const CLASSIC: Hints = {
  'text.lowerCase':
    'Turn a-z to upper case in the name and the password for x, and in the name for M1.',
  'S.lowByteZero':
    'Before S is split into its even and odd bytes for K, drop its low zero bytes, and one more byte if their count is odd. The low bytes come first, and both halves get shorter. docs/formulas.md names the servers and the public vectors that agree on this.',
  'S.highByteZero':
    'S must have all 32 bytes before it is split into its even and odd bytes for K. Add zeros at its high end, which comes last.',
};

const FEWEST_BYTES = 'the fewest bytes that hold it and a sign bit';
const inProofs = (value: ValueName, forU = ''): Hints => ({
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

const CLASSIC_USES: Partial<Record<ValueName, string>> = {
  salt: 'the hashes for x and M1',
  A: 'the hashes for u, M1 and M2',
  B: 'the hashes for u and M1',
  K: 'the hashes for M1 and M2',
  M1: 'the hash for M2',
};

const USES: Partial<Record<LoginVariant, typeof CLASSIC_USES>> = { classic: CLASSIC_USES };

function byTrait({ name: variant, widths }: Variant, cause: LoginCause): string {
  const [value, trait] = cause.split('.') as [ValueName, string];
  const [name, width] = [value === 'salt' ? 'The salt' : value, widths[value]];
  const hashes = USES[variant]?.[value];
  const uses = hashes ? `, also in ${hashes}` : '';
  if (trait === 'highByteZero')
    return `${name} probably loses its padding, as on a round trip through a number. It must always be ${width} bytes${uses}.`;
  if (trait === 'lowByteZero')
    return `${name} probably loses its low zero byte, because zeros are trimmed or added at the wrong end, or its bytes are treated as text.`;
  if (trait === 'oddHexDigits')
    return `${name} probably goes from a number to bytes through hex text. Pad that text with zeros to ${2 * width} digits first.`;
  return `${name} is probably read as a signed number, or written with an extra zero byte for its sign. It is never negative, and has ${width} bytes${uses}.`;
}

const FORGED_HINT =
  'The port must refuse a forged proof, and go on with no state left from it. A driver refuses one with the response "error".';
const NO_KEY_HINT =
  "The port gave no public key, so the kit cannot see the values that depend on it. Read the port's error. Look at the account's text, and for code that expects a certain length of A, B, S or K, or that does not reduce a key modulo N.";

const compareHint = ({ name }: Variant): string =>
  `The fault may be in any step up to the wrong value, so compare each with docs/formulas.md. For whole logins with both private keys, run "npx openssl-bignumber vectors --login --variant ${name}".`;
const NEARLY_ALWAYS_HINT =
  'Nearly every login fails. The few that pass may have a name or a password of only digits, so check that text goes to upper case, and not to lower case.';
const NO_VERIFIER_HINT =
  'Sign-up gave no verifier that the kit could compare. Mend what the note says first. If it only has strict rules for text, more cases may find some that it takes.';
const UNREDUCED_HINT =
  'The server probably does not reduce kv + g^b modulo N, so that B is too large or loses its top bits. Reduce the whole sum, and not only its terms.';
const OF_ACCOUNT = 'This is not bad luck at one login: such an account can never log in.';

/** For a key or a salt that the port has drawn, of which the kit sees only what is left. */
const eitherEnd = (value: string): string =>
  `${value === 'salt' ? 'The salt' : value} probably loses a zero byte, but the port's values do not show at which end. Look at both its low byte, which comes first, and its high byte, which comes last.`;

function adviceFor(variant: Variant, role: LoginOperation, fault: Fault): string {
  const { cause, isForged, count, total, example, neverSeen = [] } = fault;
  const { login, problem } = example;
  const [value = '', trait = ''] = cause.split('.');
  if (isForged) return FORGED_HINT;
  if (
    role === 'startLogin' &&
    (cause === 'B.belowKv' || byteLength(login.B ?? 0n) > variant.widths.B)
  )
    return UNREDUCED_HINT;
  if (cause === 'always' && problem.isComputed)
    return `${fault.isSearchCutShort ? 'The kit could not try every set of mistakes.' : 'No known mistakes explain this.'} ${compareHint(variant)}`;
  if (cause === 'unexplained' && problem.isComputed && isNearlyAll(fault))
    return `${NEARLY_ALWAYS_HINT} ${compareHint(variant)}`;
  if (cause === 'always' && role === 'register') return NO_VERIFIER_HINT;
  if (cause === 'unexplained' && role !== 'register' && login.S === undefined) return NO_KEY_HINT;
  if (cause !== 'always' && neverSeen.length > 0)
    return `There was no login in which ${neverSeen.join(' or ')}. So the port probably loses that byte, and other bytes take its place. Pad the key to its full width.`;
  // A B that was padded at the wrong end has its zero there, as some right ones do.
  const mayBeShifted =
    role === 'startLogin' &&
    value === 'B' &&
    count < total &&
    variant.keyEncoding.fieldType === 'bytes';
  const isUndecided = problem.isLostEndKnown === undefined ? mayBeShifted : !problem.isLostEndKnown;
  if (trait.endsWith('ByteZero') && isUndecided) return eitherEnd(value);
  return HINTS[variant.name][cause] ?? byTrait(variant, cause);
}

export function hintFor(variant: Variant, role: LoginOperation, fault: Fault): string {
  const { mistakes = [] } = fault;
  if (mistakes.length > 0)
    return [...mistakes.map(({ sentence }) => sentence), noteOnSet(mistakes, role) ?? []]
      .flat()
      .join(' ');
  const advice = adviceFor(variant, role, fault);
  return fault.isOfAccount ? `${advice} ${OF_ACCOUNT}` : advice;
}
