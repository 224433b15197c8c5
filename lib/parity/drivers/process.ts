// A driver as a process: its start, its lines, and its end with its process group.
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { escapeControls } from '../reporting/format';

// No answer comes near this.
const MAX_LINE_LENGTH = 1 << 20;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const IS_WINDOWS = process.platform === 'win32';

export interface Launch {
  readonly command: readonly string[];
  /** With 3 and not 1, its standard output is passed on as its error stream is. */
  readonly responseFd: 1 | 3;
}

function startError(program: string, { code, message }: NodeJS.ErrnoException): Error {
  const isMissing = code === 'ENOENT' || code === 'ENOTDIR';
  // Windows does not find mvn.cmd as "mvn", and Node refuses it by its whole name.
  const cause =
    IS_WINDOWS && (isMissing || code === 'EINVAL')
      ? 'no such .exe file. A .cmd or .bat file, such as mvn, gradlew or npx, needs a shell: put "cmd /c" before it'
      : isMissing
        ? 'no such program (no shell is used)'
        : code === 'EACCES'
          ? 'it is not executable. Put the program that runs it first, as in "java Driver.java"'
          : message;
  return new Error(`the driver could not start: ${JSON.stringify(program)}: ${cause}`);
}

export class DriverProcess {
  /** How the process ended, such as "exited with code 1". */
  readonly ended: Promise<string>;
  private isKilled = false;

  /** Rejects, with the cause and the fix, if there is no process. */
  static async start(
    { command: [program = '', ...args], responseFd }: Launch,
    onErrorText: (text: string) => void,
  ): Promise<DriverProcess> {
    try {
      // In a process group of its own, so that the children of a launcher can be ended with it.
      const child = spawn(program, args, {
        detached: !IS_WINDOWS,
        stdio: responseFd === 1 ? 'pipe' : ['pipe', 'pipe', 'pipe', 'pipe'],
      });
      // Some failures are thrown, and the others come as an event.
      if (child.pid === undefined) await once(child, 'spawn');
      return new DriverProcess(child, child.stdio[responseFd] as Readable, onErrorText);
    } catch (error) {
      throw startError(program, error as Error);
    }
  }

  private constructor(
    private readonly child: ChildProcessWithoutNullStreams,
    private readonly answers: Readable,
    onErrorText: (text: string) => void,
  ) {
    for (const stream of [child.stdout, child.stderr].filter((each) => each !== answers)) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        onErrorText(escapeControls(text.replace(/\r(?=\n|$)/g, ''), true));
      });
    }
    // A write fails if the driver has gone, which its exit tells better.
    child.stdin.on('error', () => undefined);
    child.on('exit', this.kill);
    this.ended = new Promise((resolve) => {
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

  /**
   * Tells the answers' lines, in the groups in which they come, without line ends or a byte-order
   * mark. Gives what stands after the last line end.
   */
  async read(onLines: (lines: string[]) => void): Promise<string> {
    const decoder = new TextDecoder();
    let partial = '';
    for await (const chunk of this.answers as AsyncIterable<Buffer>) {
      const lines = (partial + decoder.decode(chunk, { stream: true })).split(/\r?\n/);
      partial = (lines.at(-1) ?? '').length > MAX_LINE_LENGTH ? '' : (lines.pop() ?? '');
      if (lines.length > 0) onLines(lines);
    }
    return partial;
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
