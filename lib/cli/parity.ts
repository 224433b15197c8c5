// The commands check and vectors: their output and exit codes.
import { checkDriver } from '../parity/drivers/check';
import { settingsOf } from '../parity/settings';
import { harmless } from '../parity/reporting/show';
import { vectorLines } from '../parity/drivers/vectors';
import { inChunks } from '../parity/drivers/wire';
import type { CommandLine } from './command-line';

const BAR_WIDTH = 24;
let shown = '';

/** Replaces the line of progress, if the error stream is a terminal. */
function showProgress(line: string): void {
  if (process.stderr.isTTY && process.env.TERM !== 'dumb' && line !== shown) {
    process.stderr.write(`\r\x1b[K${(shown = line).slice(0, (process.stderr.columns || 80) - 1)}`);
  }
}

function onProgress(operation: string, done: number, total: number): void {
  const bar = '#'.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '.');
  showProgress(`[${bar}] ${done + 1}/${total} ${operation}`);
}

function onErrorText(text: string): void {
  showProgress('');
  process.stderr.write(text);
}

export async function check({ options, driver, seconds, json }: CommandLine): Promise<number> {
  const report = await checkDriver(driver, settingsOf(options, '--'), {
    seconds,
    onErrorText,
    onProgress,
  }).finally(() => {
    showProgress('');
  });
  process.stdout.write(
    `${json ? harmless(JSON.stringify(report, null, 2), true) : String(report)}\n`,
  );
  return report.ok ? 0 : 1;
}

export async function vectors({ options }: CommandLine): Promise<number> {
  const settings = settingsOf(options, '--');
  for (const chunk of inChunks(vectorLines(settings))) {
    const done = settings.operations.findIndex((name) => chunk.startsWith(`${name}\t`));
    if (done >= 0 && !process.stdout.isTTY)
      onProgress(settings.operations[done] ?? '', done, settings.operations.length);
    if (await new Promise((resolve) => process.stdout.write(chunk, resolve))) break;
  }
  showProgress('');
  return 0;
}
