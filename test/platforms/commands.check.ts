// The documented commands of the parity kit, as they are written, in a folder with only the user's port.
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/child';
import { samplesIn } from '../support/samples';
import { describeAll, folder, succeed, tarball } from './project';

const PORTS = join(ROOT, 'test', 'examples', 'ports');

/** The commands of a page's shell samples that use the package's own command. */
const commandsIn = (page) =>
  samplesIn(page, 'sh')
    .map(({ code }) => code)
    .filter((sample) => sample.includes('npx openssl-bignumber'))
    .flatMap((sample) => sample.trim().split('\n'));

/** A right port in each language, where the docs expect it. */
function folderWithPorts() {
  const home = mkdtempSync(join(folder, 'commands-'));
  const source = readFileSync(join(PORTS, 'BigNumber.java'), 'utf8');
  writeFileSync(
    join(home, 'BigNumber.java'),
    source.replace('package example', 'package com.example'),
  );
  succeed(home, ['javac', '-d', 'build/classes', 'BigNumber.java']);
  cpSync(join(PORTS, 'BigNumber.h'), join(home, 'path', 'to', 'headers', 'BigNumber.h'));
  writeFileSync(join(home, 'BigNumber.cpp'), '');
  writeFileSync(join(home, 'port.js'), "module.exports = require('openssl-bignumber').BigNumber;");
  return home;
}

describeAll('with only the tarball', () => {
  test.each([
    // The manual has the README's check too, and runs it at its full size.
    [['README.md'], 1, 'check --cases=100 '],
    [['docs/parity.md', 'docs/drivers.md', 'docs/login-check.md'], 7, 'check '],
  ])('the commands of %j work, and %i checks pass', (pages, checks, check) => {
    const home = folderWithPorts();
    const printed = pages
      .flatMap(commandsIn)
      .map((command) => command.replace(/\/path\/to\/\S+\.tgz/, tarball).replace('check ', check))
      .map((command) => succeed(home, ['sh', '-c', command]))
      .join('\n');
    expect(printed.match(/^OK: 0 differences/gm)).toHaveLength(checks);
    expect(printed).not.toMatch(/^warning:/m);
  });
});
