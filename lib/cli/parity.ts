// The commands `check` and `vectors`: their output, progress bar and exit codes.
import { CLASS_API, FUNCTION_API } from '../parity/subjects';
import { checkDriver } from '../parity/ports/driver';
import { moduleDriver } from '../parity/ports/module';
import { inChunks, TEXT_PROTOCOL } from '../parity/ports/protocol';
import type { Driver } from '../parity/ports/run';
import { vectorLines } from '../parity/vectors';
import { escapeControls } from '../parity/vocabulary/format';
import { type ParityProgress, readSettings, type Settings } from '../parity/options';
import type { CommandLine } from './command-line';

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';
let statusLine = '';

/** Replaces the line with the progress bar, if standard error is a terminal. */
function setStatusLine(line: string): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb' || line === statusLine) return;
  statusLine = line;
  const columns = process.stderr.columns || 80;
  process.stderr.write(CLEAR_LINE + line.slice(0, columns - 1));
}

function onProgress({ done, total, operation }: ParityProgress): void {
  const bar = '#'.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '.');
  setStatusLine(`[${bar}] ${operation}`);
}

function onErrorText(text: string): void {
  setStatusLine('');
  process.stderr.write(text);
}

function settingsFrom({ isClass, options }: CommandLine): Settings {
  const flagOf = (option: string): string => (option === 'maxBits' ? '--max-bits' : `--${option}`);
  return readSettings(isClass ? CLASS_API : FUNCTION_API, { ...options, onProgress }, flagOf);
}

function driverFrom({ module, args, timeoutSeconds }: CommandLine, settings: Settings): Driver {
  if (module !== undefined) return moduleDriver(module, settings, timeoutSeconds);
  return { command: args, responseFd: 1, protocol: TEXT_PROTOCOL, timeoutSeconds };
}

/** Returns the exit code. */
export async function check(line: CommandLine): Promise<number> {
  const settings = settingsFrom(line);
  const driver = driverFrom(line, settings);
  const report = await checkDriver(driver, settings, onErrorText).finally(() => {
    setStatusLine('');
  });
  const text = line.json ? escapeControls(JSON.stringify(report, null, 2), true) : String(report);
  process.stdout.write(`${text}\n`);
  if (report.differences.some(({ kind, allowed }) => kind === 'stopped' && !allowed)) return 2;
  return report.ok ? 0 : 1;
}

/** Returns the exit code. */
export async function vectors(line: CommandLine): Promise<number> {
  const settings = settingsFrom(line);
  const { names } = settings;
  for (const chunk of inChunks(vectorLines(settings))) {
    const done = names.findIndex((name) => chunk.startsWith(`${name}\t`));
    // If the vectors go to the terminal, a progress bar would mix with them.
    if (done >= 0 && !process.stdout.isTTY)
      onProgress({ done, total: names.length, operation: names[done] ?? '' });
    const writeError = await new Promise((resolve) => process.stdout.write(chunk, resolve));
    if (writeError) break;
  }
  setStatusLine('');
  return 0;
}
