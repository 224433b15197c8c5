// The requests that are still to be sent to a driver. The queue outlives a restart of the driver.
import type { PendingRequest, TestSuite } from '../checking/suite';

/** Returns the next new request, or undefined if there is none at the moment. */
export type RequestSource = () => PendingRequest | undefined;

function* allRequests(suites: readonly TestSuite[]): Generator<PendingRequest, undefined> {
  const generators = suites.map((suite) => suite.requests());
  for (const generator of generators) {
    const first = generator.next();
    if (!first.done) yield first.value;
  }
  for (const generator of generators) yield* generator;
}

/**
 * The single calls of all suites. The first request of each suite comes before all others, so that
 * the kit learns early which operations are unsupported, and sends few requests for those.
 */
export function singleCalls(suites: readonly TestSuite[]): RequestSource {
  const requests = allRequests(suites);
  return () => requests.next().value;
}

export class RequestQueue {
  /** A stack of requests that go before new ones. The last item is the next to be sent. */
  private requeued: PendingRequest[] = [];

  constructor(private readonly source: RequestSource) {}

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
      const request = this.requeued.pop() ?? this.source();
      if (!request || request.isNeeded()) return request;
    }
  }
}
