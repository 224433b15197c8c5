import { availableParallelism } from 'node:os';

const areSweeps = process.env.TEST_SWEEPS === '1';

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testEnvironment: '<rootDir>/test/support/environment.mjs',
  transform: { '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/test/tsconfig.json' }] },
  // Tests run the source. Those that start a process or a worker run the build in dist/.
  moduleNameMapper: {
    '^openssl-bignumber$': '<rootDir>/lib/big-number',
    '^openssl-bignumber/(.*)$': '<rootDir>/lib/$1',
  },
  // Inside jest's sandbox, each look-up of a global takes a slow path.
  sandboxInjectedGlobals: ['Array', 'BigInt', 'Buffer', 'Math', 'Number', 'Object', 'String'],
  // jest's default leaves a core idle. In the sweeps, one worker is often waiting for a port that hangs.
  maxWorkers: availableParallelism() + Number(areSweeps),
  // This only ends a test that hangs. Full-size tests run concurrently, and take minutes on a busy machine.
  testTimeout: areSweeps ? 600_000 : 120_000,
};
