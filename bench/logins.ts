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

async function battleNetContenders(
  variant: BattleNet,
): Promise<Record<'alone' | 'crowd', Record<string, Contender>>> {
  const { N, g } = variant;
  const credentials = await variant.register(NAME, NAME);
  const options = { privateKey: new BigNumber(seeded('b', N.getNumBits() - 1)) };
  const client = await variant.answerChallenge(
    NAME,
    NAME,
    await variant.startLogin(NAME, credentials, options),
  );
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
  const login = async (): Promise<BigNumber | undefined> => {
    BigNumber.randomBelow(N);
    const server = await variant.startLogin(NAME, credentials, options);
    return (await server.verify(client.publicKey, client.proof))?.serverProof;
  };
  return {
    alone: {
      async ours(count) {
        for (let i = 1; i < count; i++) await login();
        return login();
      },
      C: (count) => baseline.battleNetLogin(count, input),
    },
    // C does no whole login here, so the result compared is that every login succeeded.
    crowd: {
      ours: async (length) => (await Promise.all(Array.from({ length }, login))).every(Boolean),
      C: (count) => Buffer.isBuffer(baseline.loginPowers(count, input)),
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
