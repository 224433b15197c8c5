// Checks a port that is written in JavaScript, in this process.
import { tellProgress } from '../checking/progress';
import { type Question, Tally } from '../checking/suite';
import { type ParityReport, reportOf } from '../reporting/report';
import { SequenceCheck } from '../sequences/check';
import {
  OF_FUNCTIONS,
  OF_METHODS,
  optionsOf,
  type ParityOptions,
  type Settings,
} from '../settings';
import type { Method, Name } from '../values';
import { askingClass, type PortClass } from './class';
import { askingFunctions, type Port } from './functions';
import type { Asking } from './adapter';

const QUESTIONS_PER_PROGRESS = 100;

async function check(asking: Asking, settings: Settings): Promise<ParityReport<Name>> {
  const tallies = settings.names.filter(asking.offers).map((name) => new Tally(name, settings));

  async function askAll(next: () => Question | undefined): Promise<void> {
    for (let question, asked = 0; (question = next());) {
      if (!question.isWanted()) continue;
      if (asked++ % QUESTIONS_PER_PROGRESS === 0) tellProgress(settings, tallies, question);
      question.answer(await asking.ask(question.name, question.args, question.sequence?.steps));
    }
  }

  for (const tally of tallies) {
    const questions = tally.questions();
    await askAll(() => questions.next().value);
  }
  if (settings.vocabulary === OF_METHODS) await askAll(new SequenceCheck(tallies, settings).next);
  tellProgress(settings, tallies);
  return reportOf(tallies, settings, 'code');
}

/**
 * Runs the methods of a port of `BigNumber` on seeded cases, and compares the answers with OpenSSL's.
 * @throws TypeError, as a rejection, unless `new` makes an object with `setDecStr` and `asDecStr`.
 * @example (await checkClass(BigNumber)).ok // true
 */
export async function checkClass(
  Class: PortClass,
  options: ParityOptions = {},
): Promise<ParityReport<Method>> {
  const settings = optionsOf(OF_METHODS, options, 'checkClass');
  return (await check(askingClass(Class, 'checkClass: Class'), settings)) as ParityReport<Method>;
}

/**
 * Runs a port's functions on seeded cases, and compares the answers with OpenSSL's.
 * @throws RangeError, as a rejection, for a name that the raw binding lacks.
 * @example (await checkParity({ BN_add: (a, b) => a + b })).ok // true
 */
export async function checkParity(port: Port, options: ParityOptions = {}): Promise<ParityReport> {
  const settings = optionsOf(OF_FUNCTIONS, options, 'checkParity');
  return (await check(askingFunctions(port, 'checkParity: port'), settings)) as ParityReport;
}
