// The server's side of a login. A client's proof fits one b only, so each contender draws a key,
// as a real login does, and then goes on with the fixed one.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { BigNumber } from 'openssl-bignumber';
import { type BattleNet, battleNetV1, battleNetV2, classic } from 'openssl-bignumber/srp6';
import { baseline } from './peers';
import { compared, type Contender, race, ratio, repeat, type Row, seeded } from './race';

const NAME = 'PLAYER';
const BATTLE_NET_KEY_BITS = 384;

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
      BigNumber.random(256);
      return classic.startLogin(NAME, credentials, options).verify(client.publicKey, client.proof)
        ?.serverProof;
    }),
    C: (count) => baseline.classicLogin(count, input),
  };
}

/** A login with a fixed b of this size, as we run it and as C does. Each tells whether it succeeded. */
async function battleNetLogin(
  variant: BattleNet,
  keyBits: number,
): Promise<{ ours: () => Promise<boolean>; whole: Contender; powers: Contender }> {
  const { N, g } = variant;
  const credentials = await variant.register(NAME, NAME);
  const options = { privateKey: new BigNumber(seeded('b', keyBits)) };
  const client = await variant.answerChallenge(
    NAME,
    NAME,
    await variant.startLogin(NAME, credentials, options),
  );
  const ours = async (): Promise<boolean> => {
    BigNumber.random(keyBits);
    const server = await variant.startLogin(NAME, credentials, options);
    return (await server.verify(client.publicKey, client.proof)) !== null;
  };
  // A server's generator is in steady use, so its table is there.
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
    whole: (count) =>
      client.verify(BigNumber.fromBytesBE(baseline.battleNetLogin(count, input))) !== null,
    // C does no whole login here, so it has no M2.
    powers: (count) => Buffer.isBuffer(baseline.loginPowers(count, input)),
  };
}

/** C has TrinityCore's key, which is as wide as N, and also ours, so that equal work is compared too. */
async function battleNetContenders(
  variant: BattleNet,
): Promise<Record<'alone' | 'crowd', Record<string, Contender>>> {
  const wide = await battleNetLogin(variant, variant.N.getNumBits() - 1);
  const { ours, whole, powers } = await battleNetLogin(variant, BATTLE_NET_KEY_BITS);
  return {
    alone: {
      async ours(count) {
        for (let i = 1; i < count; i++) await ours();
        return ours();
      },
      C: wide.whole,
      'C, same key': whole,
    },
    crowd: {
      ours: async (length) => (await Promise.all(Array.from({ length }, ours))).every(Boolean),
      C: wide.powers,
      'C, same key': powers,
    },
  };
}

/** Shares `count` logins among the workers, and tells whether all succeeded. */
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
      // Empty cells, which fix the order of the columns.
      ...{ Ours: '', '÷ C': '', '÷ C, same key': '' },
      ...compared(times),
      'A second': Number((1e9 / (times.ours ?? NaN)).toPrecision(3)).toLocaleString('en'),
    },
  ];
  yield row('classic', await race(classicContenders(), { roundTime: 30e6 }));
  for (const [name, variant] of Object.entries({ v1: battleNetV1, v2: battleNetV2 })) {
    const { alone, crowd } = await battleNetContenders(variant);
    yield row(`Battle.net ${name}`, await race(alone, { roundTime: 30e6 }));
    yield row(
      `Battle.net ${name}, 400 at once`,
      await race(crowd, { count: 400, rounds: variant === battleNetV1 ? 15 : 5 }),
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
