// Runs the tests against a build with AddressSanitizer, UndefinedBehaviorSanitizer and LeakSanitizer.
// Needs Linux and g++.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, tool } from './commands.mjs';
import { compile, stage } from './toolchain.mjs';

const FLAGS = '-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer -g';

const folder = stage('sanitize');
const reports = join(folder, 'reports');
mkdirSync(reports);
compile(folder, {
  CXX: 'g++',
  CXXFLAGS: `${FLAGS} -O1 -D_GLIBCXX_ASSERTIONS`,
  LDFLAGS: `${FLAGS} -Wl,-z,nodelete`,
});

const env = {
  TEST_SWEEPS: '1',
  // node-gyp-build looks here in place of the checkout.
  OPENSSL_BIGNUMBER_PREBUILD: folder,
  // Node is not built with the sanitizer, so its runtime has to come first by force.
  LD_PRELOAD: ['libasan.so', 'libstdc++.so']
    .map((name) => run('g++', [`-print-file-name=${name}`], { capture: true }).trim())
    .join(' '),
  // Every process reports to a file, so that a fault in a test's child is seen too.
  ASAN_OPTIONS: `log_path=${join(reports, 'asan')}:detect_leaks=1`,
  // Undefined behaviour ends the process with a message on stderr, which fails its test.
  UBSAN_OPTIONS: 'print_stacktrace=1',
  // Node leaves memory of its own behind. Leaks are judged below, by who allocated them.
  LSAN_OPTIONS: 'exitcode=0',
};

// OpenSSL keeps an error queue and random generators for each thread, and at exit frees only those of
// the thread that exits.
const THREAD_STATE = /ossl_err_get_state_int|rand_new_drbg/;

/** @param {string} report */
function faultsIn(report) {
  if (/ERROR: AddressSanitizer|fatal error/.test(report)) return [report];
  // Ours is what the addon allocated, through OpenSSL and Node-API too. What V8 allocated on its
  // behalf only looks leaked, as the sanitizer does not scan the JavaScript heap.
  return report
    .split('\n\n')
    .filter((part) => !THREAD_STATE.test(part))
    .filter(
      (part) =>
        /leak of \d+ byte/.test(part) && /v8::internal|bignumber/.exec(part)?.[0] === 'bignumber',
    );
}

try {
  const loaded = run(process.execPath, ['-p', "require('node-gyp-build').resolve('.')"], {
    env,
    capture: true,
  });
  if (!loaded.startsWith(folder)) throw new Error(`The tests would load ${loaded}`);
  // Those left out test other programs: Java, Python, ESLint and bn.js.
  const leftOut = '--testPathIgnorePatterns=test/(cli|layers)|examples/';
  tool('jest/bin/jest.js', [...process.argv.slice(2), leftOut], { env });
} finally {
  const faults = readdirSync(reports).flatMap((name) =>
    faultsIn(readFileSync(join(reports, name), 'utf8')),
  );
  console.log([...faults.slice(0, 10), `Memory faults and leaks: ${faults.length}`].join('\n\n'));
  if (faults.length > 0) process.exitCode = 1;
}
