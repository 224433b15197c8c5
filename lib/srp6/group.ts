// The arithmetic that every variant shares. A formula yields each power it needs, so the same
// lines run at once for classic logins and on the thread pool for Battle.net.
import { BigNumber } from '../big-number';
import { addon } from '../core/addon';
import { call } from '../openssl/bind';
import { hasSpareHalf } from '../pool/mod-exp';

/** An exponent is secret unless it is marked as one that anyone on the wire can work out. */
type Power = readonly [base: BigNumber, exponent: BigNumber, mark?: 'public'];

/** A calculation that yields a power and is given back its value mod N. */
export type Formula = Generator<Power, BigNumber, BigNumber>;

export class Group {
  /** The bytes in N, and so in every padded number. */
  readonly width: number;

  constructor(
    readonly N: BigNumber,
    readonly g: BigNumber,
    readonly k: BigNumber,
  ) {
    this.width = N.getNumBytes();
  }

  /** Whether a peer's key is usable. With 0 mod N, S is 0 whatever the password. */
  accepts(publicKey: BigNumber): boolean {
    return !publicKey.mod(this.N).isZero();
  }

  /** g^secret: the verifier v from x, and the client's key A from a. */
  *powerOfG(secret: BigNumber): Formula {
    return yield [this.g, secret];
  }

  /** B = kv + g^b */
  *serverKey(v: BigNumber, b: BigNumber): Formula {
    return this.k.mul(v).modAdd(yield [this.g, b], this.N);
  }

  /** S = (A v^u)^b */
  *serverSecret(A: BigNumber, v: BigNumber, u: BigNumber, b: BigNumber): Formula {
    return yield [A.modMul(yield [v, u, 'public'], this.N), b];
  }

  /** S = (B - k g^x)^(a + ux) */
  *clientSecret(B: BigNumber, x: BigNumber, u: BigNumber, a: BigNumber): Formula {
    return yield [B.modSub(this.k.mul(yield [this.g, x]), this.N), a.add(u.mul(x))];
  }

  /**
   * `serverSecret` on the pool. Its two powers run one after the other, the second as half a pair. On
   * an idle pool, it is rewritten as two that run as one pair. With u = 2h + r and N = 2q + 1:
   *
   *     S = (A v^r)^b × (v²)^(hb mod q)
   */
  async serverSecretOnPool(
    A: BigNumber,
    v: BigNumber,
    u: BigNumber,
    b: BigNumber,
  ): Promise<BigNumber> {
    const { N, width } = this;
    if (!hasSpareHalf(8 * width) || b.gte(N))
      return this.solveOnPool(this.serverSecret(A, v, u, b));
    // Only u, which is public, goes through ordinary arithmetic. The product with b is OpenSSL's
    // Montgomery one, in constant time, which is exact for any b of N's width.
    const q = N.shiftRight(1);
    const h = u
      .shiftRight(1)
      .shiftLeft(8 * width)
      .mod(q);
    const hb = call('BN_mod_mul_montgomery', h.toBigInt(), b.toBigInt(), q.toBigInt()) as bigint;
    const [first, second] = (await BigNumber.modExpBatch([
      { base: u.isOdd() ? A.modMul(v, N) : A, exponent: b, modulus: N },
      { base: v.modMul(v, N), exponent: hb, modulus: N },
    ])) as [BigNumber, BigNumber];
    return first.modMul(second, N);
  }

  solve(formula: Formula): BigNumber {
    let step = formula.next();
    while (!step.done) step = formula.next(this.power(step.value));
    return step.value;
  }

  async solveOnPool(formula: Formula): Promise<BigNumber> {
    let step = formula.next();
    while (!step.done) step = formula.next(await step.value[0].modExpAsync(step.value[1], this.N));
    return step.value;
  }

  private power([base, exponent, mark]: Power): BigNumber {
    if (mark !== 'public') return base.modExp(exponent, this.N);
    return new BigNumber(
      addon.modExpPublic(base.toBigInt(), exponent.toBigInt(), this.N.toBigInt()),
    );
  }
}
