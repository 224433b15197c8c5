// Against the GMP that a Node user can install, by its low-level calls on numbers that it holds already.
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
  const held = (value: bigint): number => {
    const pointer = gmp.mpz_t();
    gmp.mpz_init(pointer);
    gmp.mpz_set_string(pointer, value.toString(), 10);
    return pointer;
  };
  const result = held(0n);
  const intoResult =
    (work: () => unknown): Contender =>
    (count) => {
      for (let i = 0; i < count; i++) work();
      return gmp.mpz_to_string(result, 10);
    };

  for (const prime of [classic.N.toBigInt(), BN_get_rfc3526_prime_2048()]) {
    const bits = new BigNumber(prime).getNumBits();
    const [a, b] = [seeded('a', bits - 1), seeded('b', bits)];
    const [x, A, B, P] = [new BigNumber(a), held(a), held(b), held(prime)];
    const rows: [string, () => unknown, Contender][] = [
      [
        'modExp',
        () => x.modExp(b, prime),
        intoResult(() => {
          gmp.mpz_powm(result, A, B, P);
        }),
      ],
      [
        'gcd',
        () => x.gcd(b),
        intoResult(() => {
          gmp.mpz_gcd(result, A, B);
        }),
      ],
      ['modInverse', () => x.modInverse(prime), intoResult(() => gmp.mpz_invert(result, A, P))],
      ['jacobi', () => x.jacobi(prime), repeat(() => gmp.mpz_jacobi(A, P))],
      [
        'sqrt',
        () => x.sqrt(),
        intoResult(() => {
          gmp.mpz_sqrt(result, A);
        }),
      ],
    ];
    for (const [name, ours, theirs] of rows) {
      const Euclid = name === 'gcd' ? repeat(() => euclid(a, b)) : undefined;
      yield [
        `${name}, ${bits} bits`,
        compared(await race({ ours: repeat(ours), 'gmp-wasm': theirs, Euclid })),
      ];
    }
  }

  const [a, b] = [seeded('a', 16_384), seeded('b', 16_384)];
  const [x, A, B] = [new BigNumber(a), held(a), held(b)];
  const times = await race({
    ours: repeat(() => x.gcd(b)),
    'gmp-wasm': intoResult(() => {
      gmp.mpz_gcd(result, A, B);
    }),
    Euclid: repeat(() => euclid(a, b)),
  });
  yield ['gcd, 16384 bits', compared(times)];
}
