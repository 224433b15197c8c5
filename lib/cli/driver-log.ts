// Copies a driver's log to our standard error, in bounded memory.
//
// Node keeps in memory whatever a slow pipe has not taken yet. If the driver had to wait for the pipe,
// a right driver could count as hung. So while that backlog is full, the log is left out instead, all
// but its end, which may say why the driver died.
import { fstatSync } from 'node:fs';

// These are counted in characters. A write that waits takes memory of its own, however short it is.
const MAX_BACKLOG = 16_000_000;
const COST_OF_WRITE = 200;
const KEPT_END = 16_000;

let backlog = 0;
/** How much of the log has not been written, and the end of that part. */
let unwrittenLength = 0;
let unwrittenEnd = '';
let isLineOpen = false;

function write(text: string): void {
  if (text === '') return;
  const cost = text.length + COST_OF_WRITE;
  backlog += cost;
  process.stderr.write(text, () => (backlog -= cost));
  isLineOpen = !text.endsWith('\n');
}

function endLine(): void {
  if (isLineOpen) write('\n');
}

function catchUp(): void {
  const leftOut = unwrittenLength - unwrittenEnd.length;
  if (leftOut > 0) {
    endLine();
    write(
      `openssl-bignumber: ${leftOut.toLocaleString('en')} characters of the driver's log are left out here, ` +
        'because it came faster than standard error was read. To keep it all, add 2> driver.log\n',
    );
  }
  write(unwrittenEnd);
  unwrittenLength = 0;
  unwrittenEnd = '';
}

export function printDriverLog(text: string): void {
  if (backlog < MAX_BACKLOG) {
    catchUp();
    write(text);
  } else {
    unwrittenLength += text.length;
    unwrittenEnd = (unwrittenEnd + text).slice(-KEPT_END);
  }
}

/** Whether standard output and standard error go to the same place, as after `2>&1`. */
function isOneStream(): boolean {
  const [output, error] = [fstatSync(1), fstatSync(2)];
  return output.dev === error.dev && output.ino === error.ino;
}

/** Wait for this once the driver has ended, before anything else is printed. */
export async function endDriverLog(): Promise<void> {
  catchUp();
  endLine();
  // The report would overtake the backlog, and land in the middle of a line.
  if (backlog > 0 && isOneStream())
    await new Promise((resolve) => process.stderr.write('', resolve));
}
