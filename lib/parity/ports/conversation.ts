// One process of a driver that gets each request only after it has responded to the one before.
import { Queue } from '../../core/queue';
import type { Stop } from '../vocabulary/request';
import { DriverProcess } from './process';
import { type Driver, extraLineError, type Listeners, silence } from './run';
import { Watchdog } from './watchdog';

export class Conversation {
  /** The longest time that the driver took to start, or to respond. */
  longestWaitSeconds = 0;
  private readonly lines = new Queue<string>();
  private end: Stop | undefined;
  /** Called when there is a new line, or the driver has ended. */
  private onNews: (() => void) | undefined;

  static async start(driver: Driver, onErrorText: Listeners['onErrorText']): Promise<Conversation> {
    return new Conversation(driver, await DriverProcess.start(driver, onErrorText));
  }

  private constructor(
    private readonly driver: Driver,
    private readonly child: DriverProcess,
  ) {
    // Reading fails only when `close` has destroyed the pipe.
    this.read().catch(() => undefined);
  }

  /** Sends a line. Returns the driver's next line, or how it stopped. Rejects on a line too many. */
  async exchange(line: string, seconds: number): Promise<string | Stop> {
    if (this.lines.first !== undefined) throw extraLineError(this.lines.first);
    const start = performance.now();
    let watchdog: Watchdog | undefined;
    const next = await new Promise<string | Stop>((resolve) => {
      watchdog = new Watchdog(resolve);
      watchdog.restart(seconds, silence(this.driver, seconds));
      this.onNews = () => {
        const news = this.lines.shift() ?? this.end;
        if (news === undefined) return;
        this.onNews = undefined;
        resolve(news);
      };
      this.onNews();
      void this.child.write(`${line}\n`);
    });
    watchdog?.cancel();
    if (typeof next === 'string')
      this.longestWaitSeconds = Math.max(
        this.longestWaitSeconds,
        (performance.now() - start) / 1000,
      );
    return next;
  }

  close(): Promise<void> {
    return this.child.stop();
  }

  private async read(): Promise<void> {
    await this.child.read((lines) => {
      for (const line of lines) this.lines.push(line);
      this.onNews?.();
    });
    this.end = { cause: await this.child.ended, isHang: false };
    this.onNews?.();
  }
}
