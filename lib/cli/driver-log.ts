// Copies a driver's log to our standard error, in bounded memory.
//
// Node keeps in memory whatever a slow pipe has not taken yet. So the driver is made to wait for the
// pipe, and nothing is lost. But a driver that waits for long would count as hung. So if the pipe
// takes nothing for a while, the driver goes on, and what does not fit in the backlog is left out.

const MAX_WAIT_MILLISECONDS = 1000;
const MAX_BACKLOG = 4 << 20;

/** Defined while standard error has a backlog. It resolves when the driver may go on. */
let wait: Promise<void> | undefined;
let leftOut = 0;

function onDrain(): void {
  wait = undefined;
  if (leftOut === 0) return;
  process.stderr.write(
    `\nopenssl-bignumber: ${leftOut.toLocaleString('en')} characters of the driver's log were left out, ` +
      'because standard error was read too slowly. To keep them all, send it to a file with 2> driver.log\n',
  );
  leftOut = 0;
}

/** If this returns a promise, pass no more text until it resolves. */
export function printDriverLog(text: string): Promise<void> | undefined {
  if (leftOut > 0 || process.stderr.writableLength > MAX_BACKLOG) {
    leftOut += text.length;
  } else if (!process.stderr.write(text)) {
    wait ??= new Promise((resolve) => {
      const timer = setTimeout(resolve, MAX_WAIT_MILLISECONDS).unref();
      process.stderr.once('drain', () => {
        clearTimeout(timer);
        onDrain();
        resolve();
      });
    });
  }
  return wait;
}
