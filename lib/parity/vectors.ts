// Test vectors for a port's own tests: each line is a request and OpenSSL's response.
import { rangeError } from '../core/errors';
import { OpenSSL_version } from '../openssl';
import { cases } from './cases';
import { hasOneRightResult } from './checking/comparison';
import type { Settings } from './options';
import { requestLine, responseLine } from './ports/protocol';

// This version covers only the format of the lines. The test cases may change between releases.
const FORMAT_VERSION = 1;

export function* vectorLines(settings: Settings): Generator<string> {
  const names = settings.names.filter(hasOneRightResult);
  if (names.length === 0) {
    throw rangeError(
      'every function in --only has several right results, so it has no vectors; use check',
    );
  }
  yield* [
    `# openssl-bignumber vectors, format ${FORMAT_VERSION}`,
    `# seed ${settings.seed}`,
    `# ${OpenSSL_version()}`,
  ];
  for (const name of names) {
    for (const { args, expected } of cases(name, settings)) {
      yield `${requestLine(name, args)}\t${responseLine(name, expected)}`;
    }
  }
}
