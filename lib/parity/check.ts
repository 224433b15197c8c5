// The two public functions, which check a JavaScript port inside the caller's process.
import { CLASS_API, FUNCTION_API } from './subjects';
import { reportProgress } from './checking/check';
import { type PendingRequest, TestSuite } from './checking/suite';
import { type ParityReport, reportOf } from './report/report';
import { SequenceCheck } from './class/sequences/check';
import { type ParityOptions, readOptionsArgument, type Settings } from './options';
import type { MethodName, OperationName } from './vocabulary/values';
import type { PortAdapter } from './ports/in-process';
import { classAdapter, type PortClass } from './class/adapter';
import { functionsAdapter, type Port } from './functions/adapter';

const REQUESTS_PER_PROGRESS_REPORT = 100;

async function check(port: PortAdapter, settings: Settings): Promise<ParityReport<OperationName>> {
  const suites = settings.names.filter(port.offers).map((name) => new TestSuite(name, settings));

  async function runAll(nextRequest: () => PendingRequest | undefined): Promise<void> {
    let count = 0;
    for (let request = nextRequest(); request; request = nextRequest()) {
      if (!request.isNeeded()) continue;
      if (count++ % REQUESTS_PER_PROGRESS_REPORT === 0) reportProgress(settings, suites, request);
      request.onResponse(await port.run(request.name, request.args, request.sequence?.steps));
    }
  }

  for (const suite of suites) {
    const requests = suite.requests();
    await runAll(() => requests.next().value);
  }
  if (settings.api === CLASS_API) await runAll(new SequenceCheck(suites, settings).nextRequest);
  reportProgress(settings, suites);
  return reportOf(suites, settings, 'code');
}

/**
 * Checks that a port of the `BigNumber` class gives OpenSSL's results. It runs generated test cases
 * on each method that the class has, and then short sequences of calls on the same objects.
 *
 * The class runs in this process, so if it hangs, the caller hangs too. The command
 * `openssl-bignumber check --class --module` runs it in a separate process.
 * @param Class The class to check. It needs a constructor without arguments, `setDecStr` and
 * `asDecStr`. Every other method is optional.
 * @param options Which methods to check, how many test cases to run, and which differences to
 * allow.
 * @returns The report. A difference does not reject the promise: test `report.ok`, and print
 * `String(report)`.
 * @throws TypeError, as a rejection, if `Class` is not such a class or an option has the wrong
 * type.
 * @throws RangeError, as a rejection, if an option is out of range or names an unknown method.
 * @example
 * class MyBigNumber extends BigNumber {
 *   getNumBits() {
 *     return this.toString(2).length;
 *   }
 * }
 * const report = await checkClass(MyBigNumber, { only: ['getNumBits'], cases: 100 });
 * report.ok; // false
 * const { args, expected, actual } = report.differences[0];
 * args; // [ 0n ]
 * expected; // 0
 * actual; // 1
 */
export async function checkClass(
  Class: PortClass,
  options: ParityOptions = {},
): Promise<ParityReport<MethodName>> {
  const settings = readOptionsArgument(CLASS_API, options, 'checkClass');
  const adapter = classAdapter(Class, 'checkClass: Class');
  return (await check(adapter, settings)) as ParityReport<MethodName>;
}

/**
 * Checks that a port of OpenSSL's `BN_*` functions gives OpenSSL's results, and fails where OpenSSL
 * fails. It runs generated test cases on each function that the port has.
 *
 * The port runs in this process, so if it hangs, the caller hangs too. The command
 * `openssl-bignumber check --module` runs it in a separate process.
 * @param port An object with any of the functions of `openssl-bignumber/openssl`, under the same
 * names.
 * @param options Which functions to check, how many test cases to run, and which differences to
 * allow.
 * @returns The report. A difference does not reject the promise: test `report.ok`, and print
 * `String(report)`.
 * @throws TypeError, as a rejection, if `port` is not an object of functions or an option has the
 * wrong type.
 * @throws RangeError, as a rejection, if an option is out of range, or if `port` or an option names
 * an unknown function.
 * @example
 * const port = { BN_add: (a, b) => a + b, BN_rshift: (a, n) => a >> BigInt(n) };
 * const report = await checkParity(port, { cases: 100 });
 * report.checked; // [ 'BN_add', 'BN_rshift' ]
 * report.ok; // false
 * const { operation, args, expected, actual } = report.differences[0];
 * operation; // 'BN_rshift'
 * args; // [ -1n, 1 ]
 * expected; // 0n
 * actual; // -1n
 */
export async function checkParity(port: Port, options: ParityOptions = {}): Promise<ParityReport> {
  const settings = readOptionsArgument(FUNCTION_API, options, 'checkParity');
  const adapter = functionsAdapter(port, 'checkParity: port');
  return (await check(adapter, settings)) as ParityReport;
}
