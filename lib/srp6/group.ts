// The arithmetic that every variant shares. A formula yields each power it needs, so the same
// lines run at once for classic logins and on the thread pool for Battle.net.
import { BigNumber } from '../big-number';
import { addon } from '../core/addon';
import type { AbortOptions } from '../pool/task';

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

  solve(formula: Formula): BigNumber {
    let step = formula.next();
    while (!step.done) step = formula.next(this.power(step.value));
    return step.value;
  }

  async solveOnPool(formula: Formula, abort: AbortOptions): Promise<BigNumber> {
    let step = formula.next();
    while (!step.done) {
      const [base, exponent] = step.value;
      step = formula.next(await base.modExpAsync(exponent, this.N, abort));
    }
    return step.value;
  }

  private power([base, exponent, mark]: Power): BigNumber {
    if (mark !== 'public') return base.modExp(exponent, this.N);
    return new BigNumber(
      addon.modExpPublic(base.toBigInt(), exponent.toBigInt(), this.N.toBigInt()),
    );
  }
}
