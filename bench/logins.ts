// Measures the server's side of a login. A client's proof is valid for only one private key b. So each
// contender draws a key, to pay that cost as a real login does, but then uses a fixed b.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { BigNumber } from 'openssl-bignumber';
import { BN_priv_rand, BN_RAND_BOTTOM_ANY, BN_RAND_TOP_ANY } from 'openssl-bignumber/openssl';
import { type BattleNet, battleNetV1, battleNetV2, classic } from 'openssl-bignumber/srp6';
import { baseline, usableThreads } from './peers';
import { compared, type Contender, race, ratio, repeat, type Row, seeded } from './race';

const NAME = 'PLAYER';
const BATTLE_NET_KEY_BITS = 384;

const drawKey = (bits: number): bigint => BN_priv_rand(bits, BN_RAND_TOP_ANY, BN_RAND_BOTTOM_ANY);

function classicContenders(): { ours: Contender; C: Contender } {
  const credentials = classic.register(NAME, NAME);
  const options = { privateKey: new BigNumber(seeded('b', 256)) };
  const client = classic.answerChallenge(
    NAME,
    NAME,
    classic.startLogin(NAME, credentials, options),
  );
  const input = {
    ...credentials,
    N: classic.N.toBytesBE(),
    g: Buffer.of(7),
    k: Buffer.of(3),
    b: options.privateKey.toBytesBE(),
    name: Buffer.from(NAME),
    A: client.publicKey,
  };
  return {
    ours: repeat(() => {
      drawKey(256);
      return classic.startLogin(NAME, credentials, options).verify(client.publicKey, client.proof)
        ?.serverProof;
    }),
    C: (count) => baseline.classicLogin(count, input, 1),
  };
}

/**
 * A login with a fixed b of this size, as we run it and as C does. Each returns whether it
 * succeeded.
 */
async function battleNetLogin(
  variant: BattleNet,
  keyBits: number,
): Promise<{ ours: () => Promise<boolean>; inC: (threads: number) => Contender }> {
  const { N, g } = variant;
  const credentials = await variant.register(NAME, NAME);
  const options = { privateKey: new BigNumber(seeded('b', keyBits)) };
  const client = await variant.answerChallenge(
    NAME,
    NAME,
    await variant.startLogin(NAME, credentials, options),
  );
  const ours = async (): Promise<boolean> => {
    drawKey(keyBits);
    const server = await variant.startLogin(NAME, credentials, options);
    return (await server.verify(client.publicKey, client.proof)) !== null;
  };
  // A real server uses its generator all the time, so build the generator table before measuring.
  for (let i = 0; i < 100; i++) await variant.startLogin(NAME, credentials);
  const input = {
    verifier: credentials.verifier,
    N: N.toBytesBE(),
    g: g.toBytesBE(),
    k: createHash('sha256').update(N.toBytesBE()).update(g.toBytesBE(N.getNumBytes())).digest(),
    b: options.privateKey.toBytesBE(),
    A: client.publicKey.toBytesBE(),
  };
  return {
    ours,
    inC: (threads) => (count) =>
      client.verify(BigNumber.fromBytesBE(baseline.battleNetLogin(count, input, threads))) !== null,
  };
}

/** C runs twice: with our key, for equal work, and with a key as wide as N, as in TrinityCore. */
async function battleNetContenders(
  variant: BattleNet,
): Promise<Record<'alone' | 'concurrent', Record<string, Contender>>> {
  const wide = await battleNetLogin(variant, variant.N.getNumBits() - 1);
  const { ours, inC } = await battleNetLogin(variant, BATTLE_NET_KEY_BITS);
  return {
    alone: {
      async ours(count) {
        for (let i = 1; i < count; i++) await ours();
        return ours();
      },
      C: inC(1),
      'C, wide key': wide.inC(1),
    },
    concurrent: {
      ours: async (length) => (await Promise.all(Array.from({ length }, ours))).every(Boolean),
      C: inC(usableThreads()),
      'C, wide key': wide.inC(usableThreads()),
    },
  };
}

/** Divides `count` logins among the workers, and throws if any fails. */
function inWorkers(workers: Worker[]): Contender {
  return async (count) => {
    for (const worker of workers) worker.postMessage(Math.ceil(count / workers.length));
    const replies = await Promise.all(workers.map((worker) => once(worker, 'message')));
    if (!replies.every(([succeeded]) => succeeded === true)) throw new Error('A login failed');
  };
}

export async function* logins(): AsyncGenerator<Row> {
  const row = (name: string, times: Record<string, number>): Row => [
    name,
    {
      // Empty cells, which set the order of the columns.
      ...{ Ours: '', '÷ C': '', '÷ C, wide key': '' },
      ...compared(times),
      'A second': Number((1e9 / (times.ours ?? NaN)).toPrecision(3)).toLocaleString('en'),
    },
  ];
  yield row('classic', await race(classicContenders(), { roundTime: 30e6 }));
  for (const [name, variant] of Object.entries({ v1: battleNetV1, v2: battleNetV2 })) {
    const { alone, concurrent } = await battleNetContenders(variant);
    yield row(`Battle.net ${name}`, await race(alone, { roundTime: 30e6 }));
    yield row(
      `Battle.net ${name}, 400 at once`,
      await race(concurrent, { count: 400, rounds: variant === battleNetV1 ? 15 : 5 }),
    );
  }

  const [first, second] = [new Worker(__filename), new Worker(__filename)];
  const { one = NaN, two = NaN } = await race(
    { one: inWorkers([first]), two: inWorkers([first, second]) },
    { roundTime: 100e6 },
  );
  await Promise.all([first.terminate(), second.terminate()]);
  const [name, cells] = row('classic, two workers', { ours: two });
  yield [name, { ...cells, '÷ one worker': ratio(two, one) }];
}

if (!isMainThread) {
  const { ours } = classicContenders();
  parentPort?.on('message', (count: number) => {
    parentPort?.postMessage(Buffer.isBuffer(ours(count)));
  });
}
