// Works out how far a check has come, for the option `onProgress`.
import { CLASS_API } from '../subjects';
import type { Settings } from '../options';
import type { PendingRequest, TestSuite } from './suite';

const casesIn = (suites: readonly TestSuite[]): number =>
  suites.reduce((sum, { maxCaseCount }) => sum + maxCaseCount, 0);

/** Reports that `request` comes next. Without a request, reports that the check is complete. */
export function reportProgress(
  { onProgress, api }: Settings,
  suites: readonly TestSuite[],
  request?: PendingRequest,
): void {
  const suite = request ? suites.find(({ name }) => name === request.name) : suites.at(-1);
  if (!suite || !onProgress) return;
  // A class check makes two passes over the test cases: single calls, and then sequences.
  const casesPerPass = casesIn(suites);
  const total = api === CLASS_API ? 2 * casesPerPass : casesPerPass;
  const inEarlierPass = request?.sequence ? casesPerPass : 0;
  const inEarlierSuites = casesIn(suites.slice(0, suites.indexOf(suite)));
  const inThisSuite = request?.sequence ? suite.sequenceCaseIndex : suite.ran + suite.skipped;
  const done = inEarlierPass + inEarlierSuites + Math.min(inThisSuite, suite.maxCaseCount - 1);
  onProgress({ done: request ? done : total, total, operation: suite.name });
}
