// The proofs that a port must refuse.
import { byteLength } from '../../core/magnitude';
import { plural } from '../vocabulary/format';
import type { Login } from './login';
import type { LoginSource, Wanted } from './source';
import type { LoginOperation } from './types';
import type { Variant } from './variants';

export interface Forgery {
  readonly cause: 'acceptsZeroKey' | 'acceptsWrongProof';
  /** What the port gets, for a note in the report. */
  readonly description: string;
  /** The traits that the login should have before it is forged. */
  readonly wanted?: readonly Wanted[];
  readonly forge: (login: Login) => Login;
}

function wrongProofs(
  { widths, isClassic }: Variant,
  proof: 'M1' | 'M2',
  source: LoginSource,
): Forgery[] {
  return Array.from({ length: widths[proof] }, (_, index) => {
    const lowerBytes = isClassic ? index : widths[proof] - 1 - index;
    return {
      cause: 'acceptsWrongProof',
      description: `an ${proof} whose byte at index ${index} was changed`,
      forge: (login) => ({
        ...login,
        [proof]: (login[proof] as bigint) ^ (source.nonZeroByte() << BigInt(8 * lowerBytes)),
      }),
    };
  });
}

/** With an A that is 0 mod N, the server's S is 0 whatever the password is. */
function zeroKeys(variant: Variant): Forgery[] {
  const N = variant.group.N.toBigInt();
  const keys = Object.entries({ '0': 0n, N, '2N': 2n * N }).filter(
    ([, A]) => !variant.isClassic || byteLength(A) <= variant.widths.A,
  );
  return keys.flatMap(([title, A]) =>
    variant.zeroSecretWidths.map((width) => ({
      cause: 'acceptsZeroKey',
      description: `A = ${title}, with the proof for S = 0, written in ${plural(width, 'byte')}`,
      forge({ name, password, salt, x, v, exponent, B = 0n }) {
        const M1 = variant.zeroSecretProof({ name, salt, A, B }, width);
        return { name, password, salt, x, v, exponent, A, B, S: 0n, M1 };
      },
    })),
  );
}

export function forgeriesFor(
  role: LoginOperation,
  variant: Variant,
  source: LoginSource,
): Forgery[] {
  if (role === 'register') return [];
  if (role === 'answerChallenge') return wrongProofs(variant, 'M2', source);
  const proofs = wrongProofs(variant, 'M1', source);
  // A comparison of the bytes as text ends at a zero byte, and misses any change after it.
  const wanted: Wanted[] = [{ isIn: ({ M1 = 0n }) => M1 % 256n === 0n }];
  const afterZeroByte = variant.isClassic
    ? proofs.slice(-1).map((proof) => ({ ...proof, wanted }))
    : [];
  return [...zeroKeys(variant), ...proofs, ...afterZeroByte];
}
