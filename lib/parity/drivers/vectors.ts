// Cases with OpenSSL's answers, for a port's own test suite.
import { rangeError } from '../../core/errors';
import { OpenSSL_version } from '../../openssl';
import { cases } from '../cases';
import { hasOneRightResult } from '../checking/comparison';
import type { Settings } from '../settings';
import { responseLine, requestLine } from './protocol';

// Of the lines' form. Which cases a seed gives may change from one release to the next.
const FORMAT_VERSION = 1;

export function* vectorLines(settings: Settings): Generator<string> {
  const exact = settings.names.filter(hasOneRightResult);
  if (exact.length === 0) {
    throw rangeError(
      'vectors leaves out functions with several right answers, and no other is named; use check',
    );
  }
  yield* [
    `# openssl-bignumber vectors, format ${FORMAT_VERSION}`,
    `# seed ${settings.seed}`,
    `# ${OpenSSL_version()}`,
  ];
  for (const name of exact) {
    for (const { args, expected } of cases(name, settings)) {
      yield `${requestLine(name, args)}\t${responseLine(name, expected)}`;
    }
  }
}
