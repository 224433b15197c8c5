// Compares us with gmp-wasm, the GMP that a Node user can install. It is measured at its fastest: with
// its low-level calls, on numbers that are already in its memory.
import { init } from 'gmp-wasm';
import { BigNumber } from 'openssl-bignumber';
import { BN_get_rfc3526_prime_2048 } from 'openssl-bignumber/openssl';
import { classic } from 'openssl-bignumber/srp6';
import { compared, type Contender, race, repeat, type Row, seeded } from './race';

function euclid(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export async function* gmpWasm(): AsyncGenerator<Row> {
  const { binding: gmp } = await init();
  const toMpz = (value: bigint): number => {
    const pointer = gmp.mpz_t();
    gmp.mpz_init(pointer);
    gmp.mpz_set_string(pointer, value.toString(), 10);
    return pointer;
  };
  const result = toMpz(0n);
  const intoResult =
    (work: () => unknown): Contender =>
    (count) => {
      repeat(work)(count);
      return gmp.mpz_to_string(result, 10);
    };
  const row = async (
    name: string,
    ours: () => unknown,
    theirs: Contender,
    Euclid?: Contender,
  ): Promise<Row> => [
    name,
    compared(await race({ ours: repeat(ours), 'gmp-wasm': theirs, Euclid })),
  ];
  const gcdRow = (bits: number, a: bigint, b: bigint): Promise<Row> => {
    const [x, A, B] = [new BigNumber(a), toMpz(a), toMpz(b)];
    const theirs = intoResult(() => {
      gmp.mpz_gcd(result, A, B);
    });
    return row(
      `gcd, ${bits} bits`,
      () => x.gcd(b),
      theirs,
      repeat(() => euclid(a, b)),
    );
  };

  for (const prime of [classic.N.toBigInt(), BN_get_rfc3526_prime_2048()]) {
    const bits = new BigNumber(prime).getNumBits();
    const [a, b] = [seeded('a', bits - 1), seeded('b', bits)];
    const [x, A, B, P] = [new BigNumber(a), toMpz(a), toMpz(b), toMpz(prime)];
    const powm = intoResult(() => {
      gmp.mpz_powm(result, A, B, P);
    });
    const invert = intoResult(() => gmp.mpz_invert(result, A, P));
    const jacobi = repeat(() => gmp.mpz_jacobi(A, P));
    const sqrt = intoResult(() => {
      gmp.mpz_sqrt(result, A);
    });
    yield row(`modExp, ${bits} bits`, () => x.modExp(b, prime), powm);
    yield gcdRow(bits, a, b);
    yield row(`modInverse, ${bits} bits`, () => x.modInverse(prime), invert);
    yield row(`jacobi, ${bits} bits`, () => x.jacobi(prime), jacobi);
    yield row(`sqrt, ${bits} bits`, () => x.sqrt(), sqrt);
  }
  yield gcdRow(16_384, seeded('a', 16_384), seeded('b', 16_384));
}
