// Loads the native half. Anything but an ordinary Node is hosts.ts's work, loaded only there.
/* eslint-disable @typescript-eslint/no-require-imports, @typescript-eslint/no-unsafe-call, @typescript-eslint/no-unsafe-member-access */
import type { Addon } from './addon-types';

const hosts = (): typeof import('./loading/hosts') =>
  require('./loading/hosts') as typeof import('./loading/hosts');

function load(): Addon {
  const { bun, deno, electron } = process.versions;
  const isOrdinary =
    !(bun ?? deno ?? electron) && process.platform !== 'win32' && !('permission' in process);
  if (!isOrdinary) hosts().prepare();
  try {
    // Tracers such as @vercel/nft and ncc find the binary by this very expression.
    const loaded = require('node-gyp-build')(
      require('path').join(__dirname, '..', '..'),
    ) as Partial<Addon>;
    // In a bundle that folder is another project's, and so may its addon be.
    if (loaded.hasPairedPath) return loaded as Addon;
  } catch (error) {
    return hosts().recover(error);
  }
  return hosts().recover();
}

export const addon = load();
