// Seeded randomness for the cases. Integer arithmetic only, so that every platform draws the same.
import { createHash } from 'node:crypto';

const BLOCK_BYTES = 16_384;

/** What the numbers of one case have in common. */
export interface Profile {
  /** In bits. An operand may be smaller, or a multiple of another. */
  readonly size: number;
  /** The first number drawn has just that size. */
  readonly exactly?: 'a power of two' | 'any shape';
  /** The numbers are made of limbs in this base. */
  readonly base?: bigint;
  readonly modulus?: bigint;
}

export class Random {
  profile: Profile = { size: 0 };
  /** The numbers drawn for this case so far, for the next to be related to. */
  drawn: bigint[] = [];

  private block = Buffer.alloc(0);
  private used = 0;
  private blocks = 0;

  constructor(
    private readonly seed: string,
    /** The most bits that an operand or a result may have. */
    public maxBits: number,
  ) {}

  get size(): number {
    return this.profile.size;
  }

  /** A view of `count` random bytes, which the caller may change. */
  bytes(count: number): Buffer {
    if (this.used + count > this.block.length) {
      const hash = createHash('shake128', { outputLength: Math.max(count, BLOCK_BYTES) });
      this.block = hash.update(`${this.seed} ${this.blocks++}`).digest();
      this.used = 0;
    }
    return this.block.subarray(this.used, (this.used += count));
  }

  /** From 0 to `bound` - 1. */
  below(bound: number): number {
    if (this.used + 3 > this.block.length) return this.bytes(3).readUIntLE(0, 3) % bound;
    return this.block.readUIntLE((this.used += 3) - 3, 3) % bound;
  }

  oneIn(times: number): boolean {
    return this.below(times) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  /** A uniform number of exactly `bits` bits. */
  uniform(bits: number): bigint {
    return withTopBit(this.bytes((bits + 7) >>> 3), bits);
  }
}

export const bit = (index: number): bigint => 1n << BigInt(index);

/** The low `bits` bits of big-endian bytes, with the top one set. */
export function withTopBit(bytes: Buffer, bits: number): bigint {
  return BigInt.asUintN(bits, BigInt(`0x${bytes.toString('hex')}`)) | bit(bits - 1);
}
