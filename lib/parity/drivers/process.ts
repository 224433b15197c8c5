// A driver as a process: its start, its lines, and its end with all that it started.
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { harmless } from '../reporting/show';

// No answer comes near this.
const MAX_LINE_LENGTH = 1 << 20;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const IS_WINDOWS = process.platform === 'win32';

export class DriverProcess {
  /** How the process ended, such as "exited with code 1". */
  readonly ended: Promise<string>;
  private readonly child: ChildProcessWithoutNullStreams;
  private isKilled = false;

  constructor([program = '', ...args]: readonly string[], onErrorText: (text: string) => void) {
    // In a process group of its own, so that the children of a launcher can be ended with it.
    const child = (this.child = spawn(program, args, { detached: !IS_WINDOWS }));
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      onErrorText(harmless(text.replace(/\r(?=\n|$)/g, ''), true));
    });
    // A write fails if the driver has gone, which its exit tells better.
    child.stdin.on('error', () => undefined);
    child.on('exit', this.kill);
    this.ended = new Promise((resolve) => {
      child.on('error', (error: NodeJS.ErrnoException) => {
        const cause =
          error.code === 'ENOENT' ? 'no such program (no shell is used)' : error.message;
        resolve(`could not start: ${JSON.stringify(program)}: ${cause}`);
      });
      child.on('close', (code, signal) => {
        resolve(signal ? `was ended by ${signal}` : `exited with code ${String(code)}`);
      });
    });
    process.on('exit', this.kill);
    for (const signal of SIGNALS) process.on(signal, this.relay);
  }

  /** Resolves when the driver has room for more, with whether it still listens. */
  write(text: string): Promise<boolean> {
    return new Promise((resolve) => {
      // Through the event loop, or writes that finish at once would starve reads and timers.
      this.child.stdin.write(text, (error) => setImmediate(resolve, !error));
    });
  }

  closeInput(): void {
    this.child.stdin.end();
  }

  /** The output's lines, in the groups in which they come, without line ends or a byte-order mark. */
  async *lines(): AsyncGenerator<string[]> {
    const decoder = new TextDecoder();
    let partial = '';
    for await (const chunk of this.child.stdout as AsyncIterable<Buffer>) {
      const lines = (partial + decoder.decode(chunk, { stream: true })).split(/\r?\n/);
      partial = (lines.at(-1) ?? '').length > MAX_LINE_LENGTH ? '' : (lines.pop() ?? '');
      if (lines.length > 0) yield lines;
    }
    if (partial) yield [partial];
  }

  /** Ends the process, and gives its last words a moment to come through. */
  async stop(): Promise<void> {
    this.kill();
    await Promise.race([this.ended, sleep(1000, undefined, { ref: false })]);
    for (const stream of this.child.stdio) stream?.destroy();
    process.off('exit', this.kill);
    for (const signal of SIGNALS) process.off(signal, this.relay);
  }

  private readonly kill = (): void => {
    const { pid, exitCode } = this.child;
    if (pid === undefined || this.isKilled) return;
    this.isKilled = true;
    try {
      if (!IS_WINDOWS) process.kill(-pid, 'SIGKILL');
      else if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    } catch {
      // The group is empty already.
    }
  };

  private readonly relay = (signal: NodeJS.Signals): void => {
    this.kill();
    process.off(signal, this.relay);
    process.kill(process.pid, signal);
  };
}
