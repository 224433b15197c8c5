// A timeout that counts the ticks of a timer instead of reading the clock. The time during which
// the kit is suspended, for example by Ctrl+Z, then counts as only one tick.
import type { Stop } from '../vocabulary/request';

const TICKS_PER_SECOND = 10;

export class Watchdog {
  /** The longest time between two restarts. */
  longestWaitSeconds = 0;
  private ticks = 0;
  private seconds = Infinity;
  private stop: Stop | undefined;
  private readonly timer: NodeJS.Timeout;

  constructor(onTimeout: (stop: Stop) => void) {
    this.timer = setInterval(() => {
      if (++this.ticks > this.seconds * TICKS_PER_SECOND && this.stop) onTimeout(this.stop);
    }, 1000 / TICKS_PER_SECOND);
  }

  /** Starts the countdown again. If it runs out, `onTimeout` receives `stop`. */
  restart(seconds: number, stop: Stop): void {
    this.longestWaitSeconds = Math.max(this.longestWaitSeconds, this.ticks / TICKS_PER_SECOND);
    [this.ticks, this.seconds, this.stop] = [0, seconds, stop];
  }

  cancel(): void {
    clearInterval(this.timer);
  }
}
