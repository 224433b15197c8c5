// Measures async calls as a server makes them: a separate call for each player, many at a time.
import { generatePrime } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { promisify } from 'node:util';
import { BigNumber } from 'openssl-bignumber';
import { operands, title } from './mod-exp';
import { compared, type Contender, race, type Row } from './race';

const SOCKETS = 64;
const PRIMES = 200;

/** Makes each call when a byte arrives on one of many sockets, so that each comes in a tick of its own. */
async function overSockets(
  call: () => Promise<unknown>,
): Promise<{ run: Contender; close: () => void }> {
  let onArrival = (): void => undefined;
  const server = createServer((socket) =>
    socket.on('data', (bytes) => {
      bytes.forEach(onArrival);
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const clients = Array.from({ length: SOCKETS }, () =>
    connect({ port, host: '127.0.0.1', noDelay: true }),
  );
  await Promise.all(clients.map((client) => once(client, 'connect')));

  // Each client asks again when it has its answer.
  const run: Contender = (count) =>
    new Promise((resolve, reject) => {
      let [asked, answered] = [0, 0];
      const ask = (): unknown => asked < count && clients[asked++ % SOCKETS]?.write('?');
      onArrival = () => {
        call().then((result) => {
          ask();
          if (++answered === count) resolve(result);
        }, reject);
      };
      clients.forEach(ask);
    });
  const close = (): void => {
    for (const client of clients) client.end();
    server.close();
  };
  return { run, close };
}

export async function* calls(): AsyncGenerator<Row> {
  for (const [bits, count] of [
    [256, 10_000],
    [1024, 2000],
    [2048, 1000],
  ] as const) {
    const job = operands(bits);
    const call = (): Promise<BigNumber> => job.base.modExpAsync(job.exponent, job.modulus);
    const modExpBatch: Contender = async (length) =>
      (await BigNumber.modExpBatch(Array<typeof job>(length).fill(job))).at(-1);
    const atOnce: Contender = async (length) =>
      (await Promise.all(Array.from({ length }, call))).at(-1);
    const sockets = await overSockets(call);
    const pace = { count, rounds: bits > 1024 ? 5 : 21 };
    yield [
      `${title(bits)}, ${count.toLocaleString('en')} at once`,
      compared(await race({ ours: atOnce, modExpBatch }, pace)),
    ];
    yield [
      `${title(bits)}, from ${SOCKETS} sockets`,
      compared(await race({ ours: sockets.run, modExpBatch }, pace)),
    ];
    sockets.close();
  }
}

/** Reports the mean time and not the median, because a search takes a random time. */
export async function* primes(): AsyncGenerator<Row> {
  const contenders = Object.entries({
    ours: () => BigNumber.generatePrimeAsync(512, { safe: true }),
    'node:crypto': () => promisify<number, object, unknown>(generatePrime)(512, { safe: true }),
  });
  const means: Record<string, number> = {};
  for (let i = 0; i < PRIMES; i++) {
    for (const [name, search] of contenders) {
      const start = performance.now();
      await search();
      means[name] = (means[name] ?? 0) + ((performance.now() - start) * 1e6) / PRIMES;
    }
  }
  yield [`A 512-bit safe prime, mean of ${PRIMES}`, compared(means)];
}
