// Measures the parity kit's login check on our own logins: its time, and how its memory grows.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { checkLogin, type ParityProgress } from 'openssl-bignumber/parity';
import * as srp6 from 'openssl-bignumber/srp6';
import type { Row } from './race';

const [FIRST_LOGIN, LAST_LOGIN] = [20_000, 100_000];

/** The growth of the heap for each login of a classic server, after a garbage collection. */
async function bytesPerLogin(): Promise<number> {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc') as () => void;
  const heapSizes: number[] = [];
  function onProgress({ done }: ParityProgress): void {
    if (done !== FIRST_LOGIN && done !== LAST_LOGIN) return;
    collectGarbage();
    heapSizes.push(process.memoryUsage().heapUsed);
  }
  await checkLogin(srp6.classic, { only: ['startLogin'], cases: LAST_LOGIN, onProgress });
  const [before = NaN, after = NaN] = heapSizes;
  return (after - before) / (LAST_LOGIN - FIRST_LOGIN);
}

export async function* loginCheck(): AsyncGenerator<Row> {
  for (const variant of ['classic', 'battleNetV1', 'battleNetV2'] as const) {
    const start = performance.now();
    const report = await checkLogin(srp6[variant], { variant });
    const time = `${((performance.now() - start) / 1000).toFixed(1)} s`;
    if (!report.ok) throw new Error(String(report));
    const kept = variant === 'classic' ? `${(await bytesPerLogin()).toFixed(0)} bytes` : '';
    yield [`\`${variant}\``, { Time: time, 'Kept for each login': kept }];
  }
}
