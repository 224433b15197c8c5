// Users keep the drivers that they copied, so a right port must still pass with each released driver.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../support/child';
import { sweep } from '../support/sweeps';
import { command, HAS } from '../support/command';

const folder = mkdtempSync(join(tmpdir(), 'released-drivers-'));
afterAll(() => rmSync(folder, { recursive: true }));

const PORTS = join(ROOT, 'test', 'examples', 'ports');

function withJavaClass(driver) {
  execFileSync('javac', ['-d', folder, join(PORTS, 'BigNumber.java')]);
  return ['--class', '--', 'java', '-cp', folder, driver, 'example.BigNumber'];
}

function withCppClass(driver) {
  const program = join(folder, 'driver');
  execFileSync('g++', ['-std=c++20', '-I', PORTS, driver, '-lcrypto', '-o', program]);
  return ['--class', '--', program];
}

/** Makes the driver's server one that stores only the password's hash, as its comment describes. */
function withServerFromHash(driver) {
  const start = `def start_from_hash(name, digest):
    salt = secrets.token_bytes(32)
    return [*start_login(name, salt, to_bytes(pow(g, to_number(sha1(salt, digest)), N))), salt]
`;
  const copy = join(folder, 'from_hash.py');
  const source = readFileSync(driver, 'utf8')
    .replace('"startLogin": (start_login', '"startLoginFromHash": (start_from_hash')
    .replace('REQUESTS = {', `${start}$&`);
  expect(source).not.toContain('"startLogin":');
  writeFileSync(copy, source);
  return ['--login', '--only=startLogin', '--', 'python3', copy];
}

// test/examples/logon-server.test.ts runs 0.6.0/logon-server.js, which needs a server.
describe.each([
  ['0.4.0/driver.py', 'python', (driver) => ['--', 'python3', driver], 28],
  ['0.4.0/Driver.java', 'java', (driver) => ['--', 'java', driver], 28],
  ['0.4.0/ClassDriver.java', 'java', withJavaClass, 32],
  ['0.4.0/class_driver.cc', 'cpp', withCppClass, 32],
  ['0.5.0/login_driver.py', 'python', (driver) => ['--login', '--', 'python3', driver], 3],
  ['0.5.0/signup_driver.php', 'php', (driver) => ['--login', '--', 'php', driver], 1],
  ['0.6.0/login_driver.py', 'python', withServerFromHash, 1],
  ['0.6.0/signup_driver.php', 'php', (driver) => ['--login', '--', 'php', driver], 1],
])('%s', (name, language, argumentsFor, checkedCount) => {
  (HAS[language]() ? sweep.concurrent : test.skip)('passes with no warning', async () => {
    const driver = join(ROOT, 'test', 'data', 'drivers', name);
    const args = argumentsFor(driver);
    // With fewer logins than the default, the report would warn.
    const size = args.includes('--login') ? [] : ['--cases=420'];
    const { status, stdout } = await command('check', '--json', ...size, ...args);
    expect({ status, ...JSON.parse(stdout) }).toMatchObject({
      status: 0,
      warnings: [],
      checked: { length: checkedCount },
    });
  });
});
