// The commands check and vectors: their output and exit codes.
import { checkDriver } from '../parity/drivers/check';
import { moduleDriver } from '../parity/drivers/module';
import { vectorLines } from '../parity/drivers/vectors';
import { inChunks, TEXT_PROTOCOL } from '../parity/drivers/protocol';
import { escapeControls } from '../parity/reporting/format';
import {
  FUNCTION_API,
  CLASS_API,
  type ParityProgress,
  type Settings,
  readSettings,
} from '../parity/settings';
import type { CommandLine } from './command-line';

const BAR_WIDTH = 24;
let shown = '';

/** Replaces the line of progress, if the error stream is a terminal. */
function showProgress(line: string): void {
  if (process.stderr.isTTY && process.env.TERM !== 'dumb' && line !== shown) {
    process.stderr.write(`\r\x1b[K${(shown = line).slice(0, (process.stderr.columns || 80) - 1)}`);
  }
}

function onProgress({ done, total, operation }: ParityProgress): void {
  const bar = '#'.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '.');
  showProgress(`[${bar}] ${operation}`);
}

function onErrorText(text: string): void {
  showProgress('');
  process.stderr.write(text);
}

function settingsFrom({ isClass, options }: CommandLine): Settings {
  const flagOf = (option: string): string => (option === 'maxBits' ? '--max-bits' : `--${option}`);
  return readSettings(isClass ? CLASS_API : FUNCTION_API, { ...options, onProgress }, flagOf);
}

export async function check(line: CommandLine): Promise<number> {
  const { driver: command, module, seconds, json } = line;
  const settings = settingsFrom(line);
  const driver =
    module === undefined
      ? { command, responseFd: 1 as const, protocol: TEXT_PROTOCOL, seconds }
      : moduleDriver(module, settings, seconds);
  const report = await checkDriver(driver, settings, onErrorText).finally(() => {
    showProgress('');
  });
  process.stdout.write(
    `${json ? escapeControls(JSON.stringify(report, null, 2), true) : String(report)}\n`,
  );
  if (report.differences.some(({ kind, allowed }) => kind === 'stopped' && !allowed)) return 2;
  return report.ok ? 0 : 1;
}

export async function vectors(line: CommandLine): Promise<number> {
  const settings = settingsFrom(line);
  const { names } = settings;
  for (const chunk of inChunks(vectorLines(settings))) {
    const done = names.findIndex((name) => chunk.startsWith(`${name}\t`));
    if (done >= 0 && !process.stdout.isTTY)
      onProgress({ done, total: names.length, operation: names[done] ?? '' });
    if (await new Promise((resolve) => process.stdout.write(chunk, resolve))) break;
  }
  showProgress('');
  return 0;
}
