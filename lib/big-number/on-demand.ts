// The parts of the class that load at their first use. Each file adds half a millisecond to
// `require`, and these bring the raw binding and the pool with them.
/* eslint-disable @typescript-eslint/no-require-imports */

function once<Module>(load: () => Module): () => Module {
  let loaded: Module | undefined;
  return () => (loaded ??= load());
}

export const random = once(() => require('./random') as typeof import('./random'));
export const modular = once(() => require('./modular') as typeof import('./modular'));
export const primes = once(() => require('./primes') as typeof import('./primes'));
export const offLoop = once(() => require('./off-loop') as typeof import('./off-loop'));
