// What can be wrong with a call whose answer prints right. Each suspicion is tried again on new
// objects, so that a fault of the method that looks is not laid on the method that is looked at.
import { isUint8Array } from 'node:util/types';
import { bitLength, byteLength } from '../../core/magnitude';
import { messageOf, show } from '../reporting/show';
import { isSame, type Method, SKIP, type Value } from '../values';
import { type Call, changesObject, type Instance, type Instances } from './instances';

/** A use of a result, which never makes a larger number. */
interface Use {
  readonly method: Method;
  readonly title: string;
  /** `twin` makes another object of the result's value. */
  readonly make: (
    result: unknown,
    twin: () => Instance,
    load: (value: bigint) => Instance,
  ) => [unknown, ...unknown[]];
  /** Undefined where the use does not apply. */
  readonly expected: (value: bigint) => unknown;
}

const reading = (method: Method, expected: Use['expected']): Use => ({
  method,
  title: `result.${method}()`,
  make: (result) => [result],
  expected,
});
const asOperand = (method: Method, expected: Use['expected']): Use => ({
  method,
  title: `equal.${method}(result)`,
  make: (result, twin) => [twin(), result],
  expected,
});

// Of each row, the first that the class has.
const USES: Use[][] = [
  [reading('isZero', (value) => value === 0n)],
  [reading('isNegative', (value) => value < 0n)],
  [reading('getNumBits', bitLength), reading('getNumBytes', byteLength)],
  [asOperand('compareTo', () => 0)],
  (['sub', 'subAssign'] as const).map((method) => asOperand(method, () => 0n)),
  (['div', 'divAssign'] as const).map((method) =>
    asOperand(method, (value) => (value ? 1n : undefined)),
  ),
  (['add', 'addAssign'] as const).map((method) => ({
    method,
    title: `zero.${method}(result)`,
    make: (result, _, load) => [load(0n), result],
    expected: (value) => value,
  })),
];

/** What `work` gives, or for a throw the text to show. `SKIP` stays itself. */
function outcomeOf(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    return error === SKIP ? SKIP : `an error: ${messageOf(error)}`;
  }
}

export class Flaws {
  private readonly uses: Use[];
  private calls = 0;

  constructor(
    private readonly objects: Instances,
    private readonly offers: (method: Method) => boolean,
  ) {
    this.uses = USES.flatMap((row) => row.find(({ method }) => offers(method)) ?? []);
  }

  /** Uses up the call's objects. */
  of(method: Method, args: readonly Value[], call: Call): string | undefined {
    this.calls++;
    const again = (): Call => this.objects.call(method, args);
    return (
      this.misbehaviour(call, again) ??
      this.damage(method, args, call, again) ??
      this.aliasing(method, args, call)
    );
  }

  private use({ method, make }: Use, result: unknown, text: string): unknown {
    const { objects } = this;
    return outcomeOf(() => {
      const [object, ...args] = make(
        result,
        () => objects.load(text),
        (other) => objects.load(other),
      );
      const returned = objects.run(object, method, ...args);
      return objects.read(changesObject(method) ? object : returned);
    });
  }

  /** A result must behave as a new object of its value does. */
  private misbehaviour({ answer, holder }: Call, again: () => Call): string | undefined {
    if (typeof answer !== 'bigint' || holder === undefined) return undefined;
    const text = String(answer);
    for (const use of this.uses) {
      const expected = use.expected(answer);
      if (expected === undefined || this.use(use, holder, text) === expected) continue;
      const call = again();
      if (typeof call.answer !== 'bigint') continue;
      const [actual, usual] = [call.holder, this.objects.load(call.answer)].map((each) =>
        this.use(use, each, String(call.answer)),
      );
      if (actual !== usual && actual !== SKIP)
        return `it prints right, but ${use.title} gives ${show(actual)}, not ${show(usual)}`;
    }
    return undefined;
  }

  /** The place of the first input that is not as it was, or -1. */
  private changedInput(method: Method, args: readonly Value[], { answer, inputs }: Call): number {
    const { objects } = this;
    return args.findIndex((arg, i) => {
      if (i === 0 && changesObject(method) && answer !== false) return false;
      const now = outcomeOf(() => objects.read(inputs[i]));
      if (isSame(arg, now)) return false;
      return typeof arg !== 'bigint' || now !== objects.read(objects.load(arg));
    });
  }

  /** Changes the holder of an answer, in place if the class can. */
  private disturb({ answer, holder }: Call): void {
    const { objects } = this;
    if (isUint8Array(holder)) holder.set(holder.map((byte) => ~byte));
    if (typeof answer !== 'bigint' || holder === undefined) return;
    // None makes it larger, or a class of fixed width could overflow.
    const changes: [Method, bigint | string][] = [
      [answer > 0n ? 'subAssign' : 'addAssign', 1n],
      ['mulAssign', -1n],
      ['setDecStr', answer === 0n ? '1' : '0'],
    ];
    // Each comes first in turn, since one that replaces the state also ends its sharing.
    for (const [method, by] of [...changes.splice(this.calls % changes.length), ...changes]) {
      if (this.offers(method))
        outcomeOf(() =>
          objects.run(holder, method, typeof by === 'bigint' ? objects.load(by) : by),
        );
    }
  }

  /** The call must leave its inputs alone, and so must a change to its result. */
  private damage(
    method: Method,
    args: readonly Value[],
    call: Call,
    again: () => Call,
  ): string | undefined {
    this.disturb(call);
    if (this.changedInput(method, args, call) < 0) return undefined;
    const nameOf = (i: number): string => (i === 0 ? 'its object' : `argument ${i}`);
    const fresh = again();
    const changed = this.changedInput(method, args, fresh);
    if (changed >= 0)
      return `it changes ${nameOf(changed)} to ${show(outcomeOf(() => this.objects.read(fresh.inputs[changed])))}`;
    this.disturb(fresh);
    const shared = this.changedInput(method, args, fresh);
    return shared < 0
      ? undefined
      : `the result shares state with ${nameOf(shared)}: changing it changes both`;
  }

  private aliasing(method: Method, args: readonly Value[], { answer }: Call): string | undefined {
    const numbers = args.filter((arg) => typeof arg === 'bigint');
    if (method === 'setQword' || new Set(numbers).size === numbers.length) return undefined;
    const actual = outcomeOf(() => this.objects.call(method, args, true).answer);
    if (actual === SKIP || isSame(answer, actual)) return undefined;
    return `with one object for the equal operands, it gives ${show(actual)}`;
  }
}
