// Runs the tests at full size. See test/support/sweeps.ts.
import { tool } from './commands.mjs';

tool('jest/bin/jest.js', process.argv.slice(2), { env: { TEST_SWEEPS: '1' } });
