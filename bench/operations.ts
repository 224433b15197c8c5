// Measures everyday operations on 256-bit numbers against bignum, bn.js and plain bigint.
import BN from 'bn.js';
import { BigNumber } from 'openssl-bignumber';
import { Bignum } from './peers';
import { compared, race, repeat, type Row, seeded } from './race';

const P = 0x894b645e89e1535bbdad5b8b290650530801b18ebfbf5e8fab3c82872a3e9bb7n;
const LITTLE = { endian: 'little', size: 'auto' };
const SETS = 16;

interface Operands<T> {
  a: T;
  b: T;
  /** 512 bits. */
  wide: T;
  small: T;
  residue: T;
  prime: T;
  decimal: string;
  hex: string;
  bytes: Buffer;
}

type Work<T> = (operands: Operands<T>) => unknown;
type Operation = [
  name: string,
  Work<BigNumber>,
  Work<BN> | null,
  Work<Bignum> | null,
  Work<bigint>?,
];

/** Runs `work` over several sets of operands, so that V8 cannot treat them as constants. */
function over<T>(
  make: (text: string) => T,
  work?: Work<T> | null,
): ReturnType<typeof repeat> | undefined {
  if (!work) return undefined;
  const sets = Array.from({ length: SETS }, (_, i): Operands<T> => {
    const a = seeded(`a${i}`, 256);
    return {
      a: make(a.toString()),
      b: make(seeded(`b${i}`, 256).toString()),
      wide: make(seeded(`wide${i}`, 512).toString()),
      small: make(seeded(`small${i}`, 40).toString()),
      residue: make((a % P).toString()),
      prime: make(P.toString()),
      decimal: a.toString(),
      hex: a.toString(16),
      bytes: new BigNumber(a).toBytesLE(32),
    };
  });
  return repeat((index) => work(sets[index % SETS] as Operands<T>));
}

// prettier-ignore
const OPERATIONS: Operation[] = [
  ['add', (x) => x.a.add(x.b), (x) => x.a.add(x.b), (x) => x.a.add(x.b), (x) => x.a + x.b],
  ['sub', (x) => x.a.sub(x.b), (x) => x.a.sub(x.b), (x) => x.a.sub(x.b), (x) => x.a - x.b],
  ['mul', (x) => x.a.mul(x.b), (x) => x.a.mul(x.b), (x) => x.a.mul(x.b), (x) => x.a * x.b],
  ['div', (x) => x.wide.div(x.b), (x) => x.wide.div(x.b), (x) => x.wide.div(x.b), (x) => x.wide / x.b],
  ['mod', (x) => x.wide.mod(x.b), (x) => x.wide.umod(x.b), (x) => x.wide.mod(x.b), (x) => x.wide % x.b],
  ['exp', (x) => x.a.exp(5), (x) => x.a.pow(new BN(5)), (x) => x.a.pow(5), (x) => x.a ** 5n],
  ['neg', (x) => x.a.neg(), (x) => x.a.neg(), (x) => x.a.neg(), (x) => -x.a],
  ['abs', (x) => x.a.abs(), (x) => x.a.abs(), (x) => x.a.abs()],
  ['gcd', (x) => x.a.gcd(x.b), (x) => x.a.gcd(x.b), (x) => x.a.gcd(x.b)],
  ['modInverse', (x) => x.a.modInverse(x.prime), (x) => x.a.invm(x.prime), (x) => x.a.invertm(x.prime)],
  ['jacobi', (x) => x.residue.jacobi(x.prime), null, (x) => x.residue.jacobi(x.prime)],
  ['shiftLeft', (x) => x.a.shiftLeft(77), (x) => x.a.shln(77), (x) => x.a.shiftLeft(77), (x) => x.a << 77n],
  ['shiftRight', (x) => x.a.shiftRight(77), (x) => x.a.shrn(77), (x) => x.a.shiftRight(77), (x) => x.a >> 77n],
  ['and', (x) => x.a.and(x.b), (x) => x.a.and(x.b), (x) => x.a.and(x.b), (x) => x.a & x.b],
  ['or', (x) => x.a.or(x.b), (x) => x.a.or(x.b), (x) => x.a.or(x.b), (x) => x.a | x.b],
  ['xor', (x) => x.a.xor(x.b), (x) => x.a.xor(x.b), (x) => x.a.xor(x.b), (x) => x.a ^ x.b],
  ['compareTo', (x) => x.a.compareTo(x.b), (x) => x.a.cmp(x.b), (x) => x.a.cmp(x.b)],
  ['getNumBits', (x) => x.a.getNumBits(), (x) => x.a.bitLength(), (x) => x.a.bitLength()],
  ['isBitSet', (x) => x.a.isBitSet(77), (x) => x.a.testn(77), (x) => x.a.isBitSet(77)],
  ['toNumber', (x) => x.small.toNumber(), (x) => x.small.toNumber(), (x) => x.small.toNumber(), (x) => Number(x.small)],
  ['decimal in', (x) => BigNumber.from(x.decimal), (x) => new BN(x.decimal), (x) => Bignum && new Bignum(x.decimal), (x) => BigInt(x.decimal)],
  ['decimal out', (x) => x.a.asDecStr(), (x) => x.a.toString(), (x) => x.a.toString(), (x) => x.a.toString()],
  ['hex in', (x) => new BigNumber(x.hex), (x) => new BN(x.hex, 16), (x) => Bignum && new Bignum(x.hex, 16), (x) => BigInt(`0x${x.hex}`)],
  ['hex out', (x) => x.a.toString(16), (x) => x.a.toString(16), (x) => x.a.toString(16), (x) => x.a.toString(16)],
  ['32 bytes in', (x) => BigNumber.fromBytesLE(x.bytes), (x) => new BN(x.bytes, 'le'), (x) => Bignum?.fromBuffer(x.bytes, LITTLE)],
  ['32 bytes out', (x) => x.a.toBytesLE(32), (x) => x.a.toArrayLike(Buffer, 'le', 32), (x) => x.a.toBuffer(LITTLE)],
  ['isProbablePrime', (x) => x.prime.isProbablePrime(), null, (x) => x.prime.probPrime()],
  ['nextPrime', (x) => x.prime.nextPrime(), null, (x) => x.prime.nextPrime()],
  // Random results cannot be equal, so these two compare their size.
  ['randomBelow', (x) => BigNumber.randomBelow(x.a).getNumBits() <= 256, null, (x) => x.a.rand().bitLength() <= 256],
  ['generatePrime', () => BigNumber.generatePrime(256).getNumBits(), null, () => Bignum?.prime(256, false).bitLength()],
];

const COMMON = /^(add|mul|mod|modInverse|compareTo|decimal|hex|32 bytes)\b/;

export const operations = (): AsyncGenerator<Row> =>
  rows(OPERATIONS.filter(([name]) => COMMON.test(name)));
export const otherOperations = (): AsyncGenerator<Row> =>
  rows(OPERATIONS.filter(([name]) => !COMMON.test(name)));

async function* rows(chosen: Operation[]): AsyncGenerator<Row> {
  const Peer = Bignum;
  for (const [name, ours, bn, bignum, bigint] of chosen) {
    const contenders = {
      ours: over((text) => BigNumber.from(text), ours),
      bignum: Peer && over((text) => new Peer(text), bignum),
      'bn.js': over((text) => new BN(text), bn),
      bigint: over(BigInt, bigint),
    };
    // A prime search takes a random time, which needs long rounds to even out.
    yield [
      name,
      compared(await race(contenders, name === 'generatePrime' ? { roundTime: 150e6 } : {})),
    ];
  }
}
