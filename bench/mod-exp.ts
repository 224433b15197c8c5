// Measures modExp and modExpBatch against C, GMP and the JavaScript packages.
import BN from 'bn.js';
import { BigNumber } from 'openssl-bignumber';
import { baseline, bigintModExp, Bignum, gmp, load, type Loop, usableThreads } from './peers';
import { compared, type Contender, race, ratio, repeat, type Row, seeded } from './race';

const { addon } = load('../../dist/core/addon') as {
  addon: { hasPairedPath(bits: number): boolean };
};

export function operands(
  bits: number,
  base = seeded('base', bits - 1),
): Record<'base' | 'exponent' | 'modulus', BigNumber> {
  return {
    base: new BigNumber(base),
    exponent: new BigNumber(seeded('exponent', bits)),
    modulus: new BigNumber(seeded('modulus', bits) | 1n),
  };
}

function inC(loop: Loop, job: Record<string, BigNumber>, threads = 1): Contender {
  const input = Object.fromEntries(Object.entries(job).map(([key, x]) => [key, x.toBytesBE()]));
  return (count) => loop(count, input, threads);
}

export function title(bits: number): string {
  return `${bits} bits${addon.hasPairedPath(bits) ? ', paired' : ''}`;
}

function withFloor({ floor, ...times }: Record<string, number>): Record<string, string> {
  return { ...compared(times), 'Floor ÷ C': ratio(floor, times.C) };
}

async function single(bits: number, generator?: bigint): Promise<Row> {
  const job = operands(bits, generator);
  const { base, exponent, modulus } = job;
  const as = <T>(make: (text: string) => T): [T, T, T] => [
    make(base.toString()),
    make(exponent.toString()),
    make(modulus.toString()),
  ];
  const plain = as(BigInt);
  const [bnBase, bnExponent, bnModulus] = as((text) => new BN(text));
  const montgomery = BN.mont(bnModulus);
  const Peer = Bignum;
  const peer = Peer && as((text) => new Peer(text));

  // A real server uses its generator all the time, so build the generator table before measuring.
  for (let i = 0; generator && i < 100; i++) base.modExp(exponent, modulus);

  const times = await race({
    ours: repeat(() => base.modExp(exponent, modulus)),
    C: inC(baseline.modExp, job),
    floor: generator
      ? undefined
      : inC(addon.hasPairedPath(bits) ? baseline.paired : baseline.ladder, job),
    mpz_powm: gmp && inC(gmp.powm, job),
    mpz_powm_sec: gmp && inC(gmp.powmSec, job),
    bignum: peer && repeat(() => peer[0].powm(peer[1], peer[2])),
    bigint: repeat(() => bigintModExp(...plain)),
    'bn.js': repeat(() => bnBase.toRed(montgomery).redPow(bnExponent).fromRed()),
  });
  const name = title(bits) + (generator ? `, base ${generator}` : '');
  return [name, withFloor(times)];
}

export async function* modExp(): AsyncGenerator<Row> {
  for (const bits of [256, 512, 1024, 2048, 4096]) yield await single(bits);
  yield await single(256, 7n);
  yield await single(2048, 2n);
  yield await single(4096, 2n);
}

export async function* batch(): AsyncGenerator<Row> {
  for (const bits of [256, 1024, 2048, 4096]) {
    const job = operands(bits);
    const ours: Contender = async (count) =>
      (await BigNumber.modExpBatch(Array<typeof job>(count).fill(job))).at(-1);
    // Our long jobs leave one of the pool's threads free.
    const threads = usableThreads(bits === 4096 ? 1 : 0);
    const C = inC(baseline.modExp, job, threads);
    const routine = addon.hasPairedPath(bits) ? baseline.pairedBatch : baseline.ladder;
    const floor = inC(routine, job, threads);
    // The rounds are long because other cores idle during a batch's last chunk, which would distort a
    // short round.
    yield [title(bits), withFloor(await race({ ours, C, floor }, { roundTime: 150e6 }))];
  }
}
