// How far a check has come. A class check goes through its cases twice: alone, then in sequences.
import { OF_METHODS, type Settings } from '../settings';
import type { Question, Tally } from './suite';

const plannedIn = (tallies: readonly Tally[]): number =>
  tallies.reduce((sum, { planned }) => sum + planned, 0);

/** Tells `onProgress` that `question` is about to be asked, or with none, that all are answered. */
export function tellProgress(
  { onProgress, vocabulary }: Settings,
  tallies: readonly Tally[],
  question?: Question,
): void {
  const index = question ? tallies.findIndex(({ name }) => name === question.name) : -1;
  const tally = tallies.at(index);
  if (!tally || !onProgress) return;
  const perPass = plannedIn(tallies);
  const total = vocabulary === OF_METHODS ? 2 * perPass : perPass;
  const [before, position] = question?.sequence
    ? [perPass, tally.revisited]
    : [0, tally.answered + tally.skipped];
  const done = before + plannedIn(tallies.slice(0, index)) + Math.min(position, tally.planned - 1);
  onProgress({ done: question ? done : total, total, operation: tally.name });
}
