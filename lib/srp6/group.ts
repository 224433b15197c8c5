// The modular arithmetic of SRP, which all three variants share.
//
// The formulas and their letters are those of RFC 5054, section 2.6. The game differs from the RFC
// only in its N and g, and in how it computes k, u, x, the session key and the proofs: see
// classic-formulas.ts and battle-net-formulas.ts, or docs/formulas.md.
//
//   N, g   the prime modulus and the generator      k      the multiplier
//   x      the number derived from the password     v      the verifier, which the server stores
//   a, A   the client's private and public keys     u      a hash of A and B
//   b, B   the server's private and public keys     S      the secret that both sides arrive at
//   M1, M2 the client's and the server's proofs     K      the classic session key, derived from S
//   H(p, q) is the hash of p and q joined together.
//
// Each formula is a generator function. It yields every exponentiation that it needs, and gets the
// result back. So one formula serves both classic logins, which are synchronous, and Battle.net
// logins, whose exponentiations run on the thread pool.
//
// A peer who can time a step can test password guesses against it. So no secret goes through the
// class's `mod`, whose time depends on the value: see docs/security.md.
import { BigNumber } from '../big-number';
import { addon } from '../core/addon';
import { BN_priv_rand, BN_RAND_BOTTOM_ANY, BN_RAND_TOP_ANY } from '../openssl/random';
import { modExpOnPool } from '../pool/mod-exp';
import type { AbortOptions } from '../pool/task';

/** A request for base^exponent mod N. */
interface Power {
  readonly base: BigNumber;
  readonly exponent: BigNumber;
  /** True if an eavesdropper knows the exponent anyway, which allows a faster routine. */
  readonly isExponentPublic?: boolean;
}

/** A calculation that `evaluate` or `evaluateAsync` runs. */
type Formula = Generator<Power, BigNumber, BigNumber>;

const ZERO = new BigNumber();

/** A new a or b, from the generator that OpenSSL keeps for secret values. */
export function randomPrivateKey(bits: number): BigNumber {
  return new BigNumber(BN_priv_rand(bits, BN_RAND_TOP_ANY, BN_RAND_BOTTOM_ANY));
}

export class Group {
  /** The size of N in bytes. Numbers are padded to this size. */
  readonly width: number;

  constructor(
    readonly N: BigNumber,
    readonly g: BigNumber,
    readonly k: BigNumber,
  ) {
    this.width = N.getNumBytes();
  }

  /** RFC 5054 refuses an A or B that is 0 mod N. With such an A, S is 0 for every password. */
  isValidPublicKey(publicKey: BigNumber): boolean {
    return !publicKey.mod(this.N).isZero();
  }

  /** v = g^x, and A = g^a */
  *powerOfG(exponent: BigNumber): Formula {
    return yield { base: this.g, exponent };
  }

  /** B = k * v + g^b */
  *serverPublicKey(v: BigNumber, b: BigNumber): Formula {
    const gToTheB = yield { base: this.g, exponent: b };
    return this.multiplyAdd(this.k, v, gToTheB);
  }

  /** S = (A * v^u)^b */
  *serverSecret(A: BigNumber, v: BigNumber, u: BigNumber, b: BigNumber): Formula {
    const vToTheU = yield { base: v, exponent: u, isExponentPublic: true };
    const base = this.multiplyAdd(A.mod(this.N), vToTheU);
    return yield { base, exponent: b };
  }

  /** S = (B - k * g^x)^(a + u * x) */
  *clientSecret(B: BigNumber, x: BigNumber, u: BigNumber, a: BigNumber): Formula {
    const gToTheX = yield { base: this.g, exponent: x };
    const minusK = this.N.sub(this.k);
    const base = this.multiplyAdd(minusK, gToTheX, B.mod(this.N));
    const exponent = a.add(u.mul(x));
    return yield { base, exponent };
  }

  /** Runs a formula on the calling thread. */
  evaluate(formula: Formula): BigNumber {
    let next = formula.next();
    while (!next.done) next = formula.next(this.power(next.value));
    return next.value;
  }

  /** Runs a formula's exponentiations on the thread pool. */
  async evaluateAsync(formula: Formula, abortOptions: AbortOptions): Promise<BigNumber> {
    let next = formula.next();
    while (!next.done) next = formula.next(await this.powerAsync(next.value, abortOptions));
    return next.value;
  }

  /** (factor * secret + addend) mod N, in constant time. Every operand must be below N. */
  private multiplyAdd(factor: BigNumber, secret: BigNumber, addend = ZERO): BigNumber {
    return new BigNumber(
      addon.multiplyAdd(factor.toBigInt(), secret.toBigInt(), addend.toBigInt(), this.N.toBigInt()),
    );
  }

  private power({ base, exponent, isExponentPublic }: Power): BigNumber {
    if (!isExponentPublic) return base.modExp(exponent, this.N);
    return new BigNumber(
      addon.modExpPublic(base.toBigInt(), exponent.toBigInt(), this.N.toBigInt()),
    );
  }

  private powerAsync(
    { base, exponent, isExponentPublic }: Power,
    abortOptions: AbortOptions,
  ): Promise<BigNumber> {
    if (!isExponentPublic) return base.modExpAsync(exponent, this.N, abortOptions);
    const job = [base.toBigInt(), exponent.toBigInt(), this.N.toBigInt()];
    return modExpOnPool(job, abortOptions, ([power]) => new BigNumber(power as bigint), 'public');
  }
}
