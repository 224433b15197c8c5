// The seeded random numbers from which test cases are generated. They come from a hash and integer
// arithmetic, so that a seed gives the same test cases on every platform.
import { createHash } from 'node:crypto';

const BLOCK_BYTES = 16_384;

export class Random {
  private block = Buffer.alloc(0);
  private usedBytes = 0;
  private blockCount = 0;

  constructor(private readonly seed: string) {}

  /** A view of `count` random bytes, which the caller may change. */
  bytes(count: number): Buffer {
    const start = this.consume(count);
    return this.block.subarray(start, start + count);
  }

  /** An integer from 0 to `bound` - 1. */
  below(bound: number): number {
    const start = this.consume(3);
    return this.block.readUIntLE(start, 3) % bound;
  }

  /** True once in `times` calls, on average. */
  oneIn(times: number): boolean {
    return this.below(times) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  /** A uniformly distributed number of exactly `bits` bits. */
  uniform(bits: number): bigint {
    return withTopBit(this.bytes(Math.ceil(bits / 8)), bits);
  }

  /** Takes `count` unused bytes, from a new block if necessary, and returns their offset. */
  private consume(count: number): number {
    if (this.usedBytes + count > this.block.length) {
      const hash = createHash('shake128', { outputLength: Math.max(count, BLOCK_BYTES) });
      this.block = hash.update(`${this.seed} ${this.blockCount++}`).digest();
      this.usedBytes = 0;
    }
    const start = this.usedBytes;
    this.usedBytes += count;
    return start;
  }
}

/** 2 to the power of `index`. */
export const bit = (index: number): bigint => 1n << BigInt(index);

/** The low `bits` bits of big-endian bytes, with the highest of those bits set to 1. */
export function withTopBit(bytes: Buffer, bits: number): bigint {
  return BigInt.asUintN(bits, BigInt(`0x${bytes.toString('hex')}`)) | bit(bits - 1);
}
