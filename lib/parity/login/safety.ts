// Records the ways in which a port is unsafe: it accepts a forged proof, stops on one, or repeats a
// private key.
import type { Attempt, Problem } from './attempt';
import type { Example, Fault } from './fault';
import type { Forgery } from './forgeries';
import type { Login } from './login';

const MAX_REMEMBERED_KEYS = 16_384;

/** Counts how often a port was tried in one way, and how often it failed. */
class Trial {
  total = 0;
  count = 0;
  private example: Example | undefined;

  constructor(private readonly fault: Pick<Fault, 'kind' | 'cause' | 'isForged'>) {}

  get faults(): Fault[] {
    const { fault, count, total, example } = this;
    return example ? [{ ...fault, count, total, rate: 0, example }] : [];
  }

  /** With a problem, the port has failed this try. */
  add(login: Login, problem: Problem | false): void {
    this.total++;
    if (!problem) return;
    this.count++;
    this.example ??= { login, problem };
  }
}

export class SafetyRecord {
  readonly trials = {
    acceptsZeroKey: new Trial({ kind: 'accepted', cause: 'acceptsZeroKey' }),
    acceptsWrongProof: new Trial({ kind: 'accepted', cause: 'acceptsWrongProof' }),
    repeatsKey: new Trial({ kind: 'value', cause: 'repeatsKey' }),
    stopsOnForgery: new Trial({ kind: 'stopped', cause: 'unexplained', isForged: true }),
  };
  /** The low bits of g^a or g^b, for each private key of the port. */
  private readonly keys = new Set<bigint>();

  get faults(): Fault[] {
    return Object.values(this.trials).flatMap(({ faults }) => faults);
  }

  /** `isAccepted` is undefined if the port did not judge the forgery. */
  addForgery(
    { cause, description }: Forgery,
    attempt: Attempt,
    isAccepted: boolean | undefined,
  ): void {
    if (isAccepted === undefined) return;
    const { login, ending, problem } = attempt;
    const hasStopped = typeof ending === 'object';
    this.trials.stopsOnForgery.add(
      login,
      hasStopped && { ...problem, note: `the port stopped on ${description}` },
    );
    if (!hasStopped)
      this.trials[cause].add(login, isAccepted && { note: `it accepted ${description}` });
  }

  /** For a login that passed, so that the port's public key is known to be right. */
  addKey({ login, variant: { group } }: Attempt): void {
    const { A, B, b, v } = login;
    if (A === undefined || B === undefined) return;
    const [k, N] = [group.k.toBigInt(), group.N.toBigInt()];
    const key = BigInt.asUintN(128, b === undefined ? (B + (N - k) * v) % N : A);
    this.trials.repeatsKey.add(
      login,
      this.keys.has(key) && { note: 'an earlier login had the same private key' },
    );
    if (this.keys.size < MAX_REMEMBERED_KEYS) this.keys.add(key);
  }
}
