// Checks a port that is written in JavaScript, in this process.
import { reportProgress } from '../checking/progress';
import { type PendingRequest, TestSuite } from '../checking/suite';
import { type ParityReport, reportOf } from '../reporting/report';
import { SequenceCheck } from '../sequences/check';
import { FUNCTION_API, CLASS_API, optionsOf, type ParityOptions, type Settings } from '../settings';
import type { MethodName, OperationName } from '../values';
import { classAdapter, type PortClass } from './class';
import { functionsAdapter, type Port } from './functions';
import type { PortAdapter } from './adapter';

const QUESTIONS_PER_PROGRESS = 100;

async function check(
  asking: PortAdapter,
  settings: Settings,
): Promise<ParityReport<OperationName>> {
  const suites = settings.names.filter(asking.offers).map((name) => new TestSuite(name, settings));

  async function askAll(next: () => PendingRequest | undefined): Promise<void> {
    for (let question, asked = 0; (question = next());) {
      if (!question.isWanted()) continue;
      if (asked++ % QUESTIONS_PER_PROGRESS === 0) reportProgress(settings, suites, question);
      question.answer(await asking.ask(question.name, question.args, question.sequence?.steps));
    }
  }

  for (const suite of suites) {
    const questions = suite.questions();
    await askAll(() => questions.next().value);
  }
  if (settings.api === CLASS_API) await askAll(new SequenceCheck(suites, settings).next);
  reportProgress(settings, suites);
  return reportOf(suites, settings, 'code');
}

/**
 * Runs the methods of a port of `BigNumber` on seeded cases, and compares the answers with OpenSSL's.
 * @throws TypeError, as a rejection, unless `new` makes an object with `setDecStr` and `asDecStr`.
 * @example (await checkClass(BigNumber)).ok // true
 */
export async function checkClass(
  Class: PortClass,
  options: ParityOptions = {},
): Promise<ParityReport<MethodName>> {
  const settings = optionsOf(CLASS_API, options, 'checkClass');
  return (await check(
    classAdapter(Class, 'checkClass: Class'),
    settings,
  )) as ParityReport<MethodName>;
}

/**
 * Runs a port's functions on seeded cases, and compares the answers with OpenSSL's.
 * @throws RangeError, as a rejection, for a name that the raw binding lacks.
 * @example (await checkParity({ BN_add: (a, b) => a + b })).ok // true
 */
export async function checkParity(port: Port, options: ParityOptions = {}): Promise<ParityReport> {
  const settings = optionsOf(FUNCTION_API, options, 'checkParity');
  return (await check(functionsAdapter(port, 'checkParity: port'), settings)) as ParityReport;
}
