// The formulas of each role in words, for the report on a port whose mistakes are not known.
import type { LoginOperation, LoginValues, LoginVariant } from './types';

export type FormulaTexts = Partial<Record<keyof LoginValues | 'k', string>>;

const VERIFIER = 'v = g^x mod N, as little-endian bytes';
const BATTLE_NET_NAME = 'SHA256(EMAIL). U is its hex text in upper case.';

const SIGN_UP: Record<LoginVariant, FormulaTexts> = {
  classic: {
    passwordHash: 'SHA1(NAME ":" PASSWORD), with a-z in upper case',
    x: 'SHA1(salt, passwordHash), read little-endian',
    verifier: VERIFIER,
  },
  battleNetV1: {
    nameHash: BATTLE_NET_NAME,
    passwordHash: 'SHA256(U ":" PASSWORD), with a-z in upper case',
    x: 'SHA256(salt, passwordHash), read little-endian',
    verifier: VERIFIER,
  },
  battleNetV2: {
    nameHash: BATTLE_NET_NAME,
    x: 'PBKDF2-SHA512(U ":" password, salt, 15000 rounds, 64 bytes), read big-endian. If the top bit is set, subtract 2^512. In either case, reduce it modulo (N - 1).',
    verifier: VERIFIER,
  },
};

const BATTLE_NET: FormulaTexts = {
  k: 'SHA256(N, g), with both padded to the width of N. All is big-endian.',
  A: 'g^a mod N',
  B: '(k * v + g^b) mod N',
  u: 'SHA256(A, B), with both padded to the width of N. All is big-endian.',
  K: 'S itself',
  M1: 'SHA256(A, B, S), with each big-endian in the fewest bytes that hold it and a sign bit',
  M2: 'SHA256(A, M1, S), with each written in that way too',
};

const EXCHANGE: Record<LoginVariant, FormulaTexts> = {
  classic: {
    nameHash: 'SHA1(NAME), with a-z in upper case',
    A: 'g^a mod N, as 32 little-endian bytes',
    B: '(k * v + g^b) mod N, as 32 little-endian bytes',
    u: 'SHA1(A, B), read little-endian',
    K: 'Write S as 32 little-endian bytes. Drop the zero bytes at its start, and one more byte if their count is odd. Take SHA1 of the even bytes and SHA1 of the odd bytes, and interleave the two, the even first.',
    M1: 'SHA1(SHA1(N) xor SHA1(g), nameHash, salt, A, B, K), with N as 32 little-endian bytes, and g as one byte',
    M2: 'SHA1(A, M1, K)',
  },
  battleNetV1: BATTLE_NET,
  battleNetV2: BATTLE_NET,
};

export function formulaTextsOf(variant: LoginVariant, role: LoginOperation): FormulaTexts {
  if (role === 'register') return SIGN_UP[variant];
  const S = role === 'startLogin' ? '(A * v^u)^b mod N' : '(B - k * g^x)^(a + u * x) mod N';
  return { ...SIGN_UP[variant], ...EXCHANGE[variant], S };
}
