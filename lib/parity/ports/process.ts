// Starts a driver's process, exchanges lines with it, and kills it together with its children.
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { escapeControls } from '../vocabulary/format';
import { EarlyEnd } from '../vocabulary/request';

// Far more than any valid response. A longer line is cut there, without waiting for its end.
const MAX_LINE_LENGTH = 1 << 20;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const IS_WINDOWS = process.platform === 'win32';

export interface Launch {
  readonly command: readonly string[];
  /** The file descriptor for responses. With 3, standard output is treated like standard error. */
  readonly responseFd: 1 | 3;
}

function whyNotStarted({ code, message }: NodeJS.ErrnoException): string {
  const isMissing = code === 'ENOENT' || code === 'ENOTDIR';
  // Windows does not find mvn.cmd as "mvn", and Node refuses to start "mvn.cmd" with EINVAL.
  if (IS_WINDOWS && (isMissing || code === 'EINVAL'))
    return 'no such .exe file. A .cmd or .bat file, such as mvn, gradlew or npx, needs a shell: put "cmd /c" before it';
  if (isMissing) return 'no such program (no shell is used)';
  if (code === 'EACCES')
    return 'it is not executable. Put the program that runs it first, as in "java Driver.java"';
  return message;
}

function startError(program: string, error: Error): Error {
  const cause = whyNotStarted(error);
  return new EarlyEnd(`the driver could not start: ${JSON.stringify(program)}: ${cause}`);
}

export class DriverProcess {
  /** How the process ended, such as "exited with code 1". */
  readonly ended: Promise<string>;
  private isKilled = false;

  /** Rejects, with the cause and the fix, if the process cannot start. */
  static async start(
    { command: [program = '', ...args], responseFd }: Launch,
    onErrorText: (text: string) => void,
  ): Promise<DriverProcess> {
    try {
      // The driver gets its own process group, so that its children can be killed with it.
      const child = spawn(program, args, {
        detached: !IS_WINDOWS,
        stdio: responseFd === 1 ? 'pipe' : ['pipe', 'pipe', 'pipe', 'pipe'],
      });
      // `spawn` throws some errors, and emits the others as an event, on which `once` rejects.
      if (child.pid === undefined) await once(child, 'spawn');
      return new DriverProcess(child, child.stdio[responseFd] as Readable, onErrorText);
    } catch (error) {
      throw startError(program, error as Error);
    }
  }

  private constructor(
    private readonly child: ChildProcessWithoutNullStreams,
    private readonly responses: Readable,
    onErrorText: (text: string) => void,
  ) {
    for (const stream of [child.stdout, child.stderr].filter((each) => each !== responses)) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        onErrorText(escapeControls(text.replace(/\r(?=\n|$)/g, ''), true));
      });
    }
    // A write fails if the driver has exited. The exit code explains that better than this error.
    child.stdin.on('error', () => undefined);
    child.on('exit', this.kill);
    this.ended = new Promise((resolve) => {
      child.on('close', (code, signal) => {
        resolve(signal ? `was ended by ${signal}` : `exited with code ${String(code)}`);
      });
    });
    process.on('exit', this.kill);
    for (const signal of SIGNALS) process.on(signal, this.onSignal);
  }

  /**
   * Resolves with true when the pipe has accepted the text, or with false if the pipe is closed.
   */
  write(text: string): Promise<boolean> {
    return new Promise((resolve) => {
      // Without `setImmediate`, writes that finish at once would keep reads and timers from
      // running.
      this.child.stdin.write(text, (error) => setImmediate(resolve, !error));
    });
  }

  closeInput(): void {
    this.child.stdin.end();
  }

  /**
   * Passes the lines of each chunk of output to `onLines`, without line breaks or a byte-order
   * mark. When the output ends, returns the text after the last line break.
   */
  async read(onLines: (lines: string[]) => void): Promise<string> {
    const decoder = new TextDecoder();
    let partial = '';
    let isInCutLine = false;
    for await (const chunk of this.responses as AsyncIterable<Buffer>) {
      const lines = decoder.decode(chunk, { stream: true }).split('\n');
      if (isInCutLine) lines.shift();
      if (lines.length === 0) continue;
      lines[0] = partial + (lines[0] ?? '');
      isInCutLine = (lines.at(-1) ?? '').length > MAX_LINE_LENGTH;
      partial = isInCutLine ? '' : (lines.pop() ?? '');
      if (lines.length > 0) onLines(lines.map((line) => line.replace(/\r$/, '')));
    }
    return partial;
  }

  /** Kills the process, and waits up to a second for the rest of its output. */
  async stop(): Promise<void> {
    this.kill();
    await Promise.race([this.ended, sleep(1000, undefined, { ref: false })]);
    for (const stream of this.child.stdio) stream?.destroy();
    process.off('exit', this.kill);
    for (const signal of SIGNALS) process.off(signal, this.onSignal);
  }

  private readonly kill = (): void => {
    const { pid, exitCode } = this.child;
    if (pid === undefined || this.isKilled) return;
    this.isKilled = true;
    try {
      if (!IS_WINDOWS) process.kill(-pid, 'SIGKILL');
      else if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    } catch {
      // Every process in the group has already exited.
    }
  };

  /** Kills the driver, and then lets the signal end this process in the usual way. */
  private readonly onSignal = (signal: NodeJS.Signals): void => {
    this.kill();
    process.off(signal, this.onSignal);
    process.kill(process.pid, signal);
  };
}
