// Real bugs in old releases of other libraries, which the parity kit must find with its defaults.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { install, node, packageIn, run, tarball } from './project';

const BN_CLASS = `module.exports = class Port {
  setDecStr(text) { this.n = new Library(text, 10); }
  asDecStr() { return this.n.toString(10); }
  addAssign({ n }) { this.n = n.bitLength() < 26 && !n.isNeg() ? this.n.addn(n.toNumber()) : this.n.add(n); }
  asHexStr() { return this.n.isZero() ? '0' : this.n.toString(16, 2).toUpperCase(); }
};`;
const DIVIDING_CLASS = `module.exports = class Port {
  setDecStr(text) { this.n = Library(text); }
  asDecStr() { return this.n.toString(); }
  divAssign({ n }) { this.n = this.n.divide(n); }
};`;
// In 1.2.14, 0 / 1 prints 0, but adding -5 to that gives 5. Its long division is too slow for large numbers.
const ADDING_CLASS = DIVIDING_CLASS.replace(
  '};',
  'addAssign({ n }) { this.n = this.n.add(n); } };',
);

const BUGS = [
  ['bn.js', '5.2.0', '5.2.1', 'asHexStr', BN_CLASS],
  ['bn.js', '5.0.0', '5.2.1', 'addAssign', BN_CLASS],
  ['big-integer', '1.6.4', '1.6.8', 'divAssign', DIVIDING_CLASS],
  ['big-integer', '1.2.14', '1.6.8', 'divAssign', ADDING_CLASS, '--max-bits=20'],
];

const project = install(
  tarball,
  ...new Set(
    BUGS.flatMap(([name, faulty, mended]) =>
      [faulty, mended].map((version) => `${name}-${version}@npm:${name}@${version}`),
    ),
  ),
);

test.each(BUGS)(
  '%s %s fails and %s passes, in %s',
  (name, faulty, mended, method, port, ...options) => {
    const statusOf = (version, seed) => {
      writeFileSync(
        join(project, 'port.js'),
        `const Library = require('${name}-${version}'); ${port}`,
      );
      const command = node(
        packageIn(project, 'dist', 'cli', 'main.js'),
        'check',
        '--class',
        '--module=port.js',
      );
      return run(project, [...command, `--only=${method}`, `--seed=${seed}`, ...options]).status;
    };
    expect([statusOf(mended, 1), ...[1, 2, 3].map((seed) => statusOf(faulty, seed))]).toEqual([
      0, 1, 1, 1,
    ]);
  },
);
