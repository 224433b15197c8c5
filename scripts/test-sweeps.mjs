// Runs the tests at full size. See test/support/sweeps.ts. With --not-sanitized, it leaves out those
// that test:sanitize runs at full size. The other arguments go to jest.
import { tool } from './commands.mjs';
import { OTHER_TESTS } from './test-groups.mjs';

const args = process.argv
  .slice(2)
  .flatMap((arg) => (arg === '--not-sanitized' ? [OTHER_TESTS, 'test/setup'] : arg));
tool('jest/bin/jest.js', args, { env: { TEST_SWEEPS: '1' } });
