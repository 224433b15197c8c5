// The requests that are still to be sent to a driver. The queue outlives a restart of the driver.
import type { PendingRequest } from '../vocabulary/request';
import type { RequestSource } from './connection';

export class RequestQueue {
  /**
   * The first request of each source. They go before all others, so that the kit learns early which
   * operations are unsupported, and sends few requests for those.
   */
  readonly firstRequests: readonly PendingRequest[];
  /** A stack of requests that go before new ones. The last item is the next to be sent. */
  private requeued: PendingRequest[];
  private sourceIndex = 0;

  constructor(private readonly sources: readonly RequestSource[]) {
    this.firstRequests = sources.flatMap((source) => source() ?? []);
    this.requeued = this.firstRequests.toReversed();
  }

  isEmpty(): boolean {
    const request = this.next();
    if (request) this.requeued.push(request);
    return !request;
  }

  *take(limit: number): Generator<PendingRequest> {
    for (let count = 0; count < limit; count++) {
      const request = this.next();
      if (!request) return;
      yield request;
    }
  }

  /** Puts requests back at the front of the queue, in the same order. */
  requeue(requests: readonly PendingRequest[]): void {
    this.requeued = this.requeued.concat(requests.toReversed());
  }

  /** Drops the requests that are no longer needed. */
  private next(): PendingRequest | undefined {
    for (;;) {
      const request = this.requeued.pop() ?? this.sources[this.sourceIndex]?.();
      if (request?.isNeeded()) return request;
      // The last source stays, because a response may give it more requests.
      if (!request && this.sourceIndex + 1 >= this.sources.length) return undefined;
      if (!request) this.sourceIndex++;
    }
  }
}
