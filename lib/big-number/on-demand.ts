// The parts of the class that load at their first use. Each file adds half a millisecond to
// `require`, and most of these bring the raw binding and the pool with them.
/* eslint-disable @typescript-eslint/no-require-imports */

function once<Module>(load: () => Module): () => Module {
  let loaded: Module | undefined;
  return () => (loaded ??= load());
}

export const random = once(() => require('./random') as typeof import('./random'));
export const modular = once(() => require('./modular') as typeof import('./modular'));
export const primes = once(() => require('./primes') as typeof import('./primes'));
export const primesAsync = once(() => require('./primes-async') as typeof import('./primes-async'));
export const batch = once(() => require('./batch') as typeof import('./batch'));
export const roots = once(() => require('./roots') as typeof import('./roots'));
export const base64Url = once(() => require('./base64url') as typeof import('./base64url'));
