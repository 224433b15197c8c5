// The command `driver`. It prints a file of examples/parity, so that a user need not search for it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = join(__dirname, '..', '..', 'examples', 'parity');

const DRIVERS = new Map([
  ['ClassDriver.java', 'Checks a Java class as it is, with --class'],
  ['class_driver.cc', 'Checks a C++ class as it is, with --class'],
  ['Driver.java', 'BN_* functions in Java, to call your own code from'],
  ['driver.py', 'BN_* functions in Python, to call your own code from'],
  ['bn.test.js', 'BN_* functions in JavaScript, as a jest test'],
]);

const LIST = [
  ...[...DRIVERS].map(([name, purpose]) => `${name.padEnd(18)}${purpose}`),
  '',
  'Save one with: npx openssl-bignumber driver ClassDriver.java > ClassDriver.java',
].join('\n');

/** The contents of the named driver. Without a name, the list of drivers. */
export function driverText(name: string | undefined): string {
  if (name === undefined) return `${LIST}\n`;
  if (!DRIVERS.has(name))
    throw new Error(`${JSON.stringify(name)} is no shipped driver. These are:\n${LIST}`);
  return readFileSync(join(FOLDER, name), 'utf8');
}
