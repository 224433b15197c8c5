// The check of a class: single calls first, and then sequences.
import { SuiteCheck } from '../checking/check';
import { declare, read, restore } from '../vocabulary/steps';
import { METHOD_ROWS } from './rows';
import { SequenceCheck } from './sequences/check';
import { sequenceRequest } from './sequences/expectation';

const NO_SEQUENCES =
  'the driver does not answer "sequence" requests, so changed operands, shared state and stale caches were not checked; the shipped drivers do, and docs/drivers.md says how';
const BYTE_WRITERS = Object.entries(METHOD_ROWS).flatMap(([name, { resultType }]) =>
  resultType === 'bytes' ? name : [],
);
const NO_BYTES = `no method that writes bytes was checked (${BYTE_WRITERS.join(', ')}), so wrong padding would pass`;

const x = { variable: 'x' };
const FIRST_SEQUENCE = sequenceRequest(
  { name: 'asDecStr', args: [1n] },
  [declare(x, 1n), read(x), restore(x, 2n), read(x)],
  { cleanup: [], resultTypes: ['bigint', 'bigint'] },
);

export class ClassCheck extends SuiteCheck {
  protected override readonly passCount = 2;
  private readonly sequences = new SequenceCheck(this.findings, this.settings);
  private lacksSequences = false;

  override get warnings(): string[] {
    const checked = this.findings.filter(({ ran }) => ran > 0);
    const lacksBytes = !checked.some(({ name }) => BYTE_WRITERS.includes(name));
    const ofSequences = this.lacksSequences ? [NO_SEQUENCES] : this.sequences.warnings;
    return [...super.warnings, ...ofSequences, ...(lacksBytes ? [NO_BYTES] : [])];
  }

  override async run(): Promise<void> {
    const { connection, findings, sequences } = this;
    await super.run();
    if (findings.some(({ ran }) => ran > 0))
      this.lacksSequences = !(await connection.understands(FIRST_SEQUENCE, [1n, 2n]));
    if (this.lacksSequences) return;
    await this.runPass(1, [sequences.nextRequest], () => sequences.caseIndex);
  }
}
