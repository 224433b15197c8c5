// How far a check has come. A class check goes through its cases twice: alone, then in sequences.
import { CLASS_API, type Settings } from '../settings';
import type { PendingRequest, TestSuite } from './suite';

const plannedIn = (suites: readonly TestSuite[]): number =>
  suites.reduce((sum, { planned }) => sum + planned, 0);

/** Tells `onProgress` that `question` is about to be asked, or with none, that all are answered. */
export function reportProgress(
  { onProgress, api }: Settings,
  suites: readonly TestSuite[],
  question?: PendingRequest,
): void {
  const index = question ? suites.findIndex(({ name }) => name === question.name) : -1;
  const suite = suites.at(index);
  if (!suite || !onProgress) return;
  const perPass = plannedIn(suites);
  const total = api === CLASS_API ? 2 * perPass : perPass;
  const [before, position] = question?.sequence
    ? [perPass, suite.revisited]
    : [0, suite.answered + suite.skipped];
  const done = before + plannedIn(suites.slice(0, index)) + Math.min(position, suite.planned - 1);
  onProgress({ done: question ? done : total, total, operation: suite.name });
}
