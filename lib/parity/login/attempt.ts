// One attempt to log in with a port: makes the calls, reads the results, and keeps the first problem.
import { isUint8Array } from 'node:util/types';
import { textToBytes } from '../../core/buffers';
import { byteLength } from '../../core/magnitude';
import type { Connection } from '../ports/connection';
import { callPieces, messageOf, plural } from '../vocabulary/format';
import type { Format, Stop } from '../vocabulary/request';
import type { CaseValue } from '../vocabulary/values';
import { isBytes, type Login, toArgument } from './login';
import type { LoginValueName } from './types';
import { fromBytes, type Variant } from './variants';

export interface Problem {
  readonly note: string;
  readonly expected?: unknown;
  readonly actual?: unknown;
  /** Whether the port gave a number or a refusal, so that its formulas may be the cause. */
  readonly isComputed?: boolean;
}

/** The values that a call gave, in the order of a driver's fields. A driver's values are text. */
export interface Reply {
  readonly values: readonly unknown[];
  readonly isText?: boolean;
  /** Whether a client in JavaScript has `verify`, for the server's proof. */
  readonly canVerify?: boolean;
}

export const isAbsent = (value: unknown): boolean =>
  value === undefined || value === null || (value as { length?: unknown }).length === 0;

function toNumber(given: unknown): bigint | undefined {
  if (typeof given === 'bigint') return given < 0n ? undefined : given;
  const digits = typeof given === 'string' ? /^(?:0x)?([\da-f]+)$/i.exec(given)?.[1] : undefined;
  return digits === undefined ? undefined : BigInt(`0x${digits}`);
}

export class Attempt {
  problem: Problem | undefined;
  /** Present if the port did not take part to the end. */
  ending: 'skip' | 'unsupported' | Stop | undefined;
  private callCount = 0;

  constructor(
    public login: Login,
    readonly variant: Variant,
    private readonly connection: Connection,
    private readonly hasHung: boolean,
  ) {}

  /** A value of the login, as a port gets it. */
  argument(name: LoginValueName): CaseValue {
    return toArgument(this.variant, name, this.login[name] as bigint);
  }

  /** Returns undefined if the call failed. `failure` is the note for an error or a refusal. */
  async call(
    name: string,
    args: CaseValue[],
    failure = `${name} failed`,
  ): Promise<Reply | undefined> {
    const describe = (format: Format): string[] => callPieces(name, args.map(format));
    const request = {
      name,
      args,
      resultType: 'any fields',
      describe,
      mayHang: () => this.hasHung,
    } as const;
    const isFirstCall = this.callCount++ === 0;
    const response = await this.connection.ask(request);
    if (typeof response === 'string') {
      // A port that lacks only a later call has the role, and fails in it.
      if (response === 'skip' || isFirstCall) this.ending = response;
      if (response === 'unsupported') this.fail({ note: `${name} is unsupported` });
    } else if ('cause' in response) {
      this.ending = response;
      const advice = response.note ? `. ${response.note}` : '';
      this.problem = {
        note: `the port stopped in ${name}${advice}`,
        actual: new Error(response.cause),
      };
    } else if ('error' in response) {
      this.fail({
        note: failure,
        actual: new Error(messageOf(response.error)),
        isComputed: !isFirstCall,
      });
    } else {
      return response.result as Reply;
    }
    return undefined;
  }

  fail(problem: Problem): void {
    this.problem ??= problem;
  }

  /**
   * Reads a value of the port. One that is too short fails the login, but is still returned, so that
   * the cause can be found. Only a verifier may have any length.
   */
  read({ values, isText }: Reply, index: number, name: LoginValueName): bigint | undefined {
    const { variant, login } = this;
    const width = variant.widths[name];
    const isHex = isText && /^([\da-f]{2})*$/i.test(values[index] as string);
    const actual =
      isHex && isBytes(variant, name) ? textToBytes(values[index] as string, 'hex') : values[index];
    let value: bigint | undefined;
    const fail = (problem: string): void => {
      const right = name === 'salt' ? undefined : login[name];
      this.fail({
        note: `${name} ${problem}`,
        ...(right !== undefined && { expected: this.argument(name) }),
        actual,
        isComputed: value !== undefined,
      });
    };
    if (!isBytes(variant, name)) {
      value = toNumber(actual);
      if (value === undefined) fail('is not hex text or a number that is 0 or more');
    } else if (isUint8Array(actual)) {
      value = fromBytes(actual);
      if (actual.length !== width && name !== 'v')
        fail(`has ${plural(actual.length, 'byte')}, and not ${width}`);
    } else {
      fail(isText ? 'is not hex in whole bytes' : 'is not bytes');
    }
    if (value === undefined || byteLength(value) <= width) return value;
    fail(`does not fit into ${width} bytes`);
    return undefined;
  }

  /** Compares a value of the port with the kit's. */
  compare(reply: Reply, index: number, name: LoginValueName): void {
    const value = this.read(reply, index, name);
    if (value === undefined || value === this.login[name]) return;
    const [expected, actual] = [this.argument(name), toArgument(this.variant, name, value)];
    const isReversed = isUint8Array(actual) && fromBytes(actual.toReversed()) === this.login[name];
    this.fail({
      note: `${name} ${isReversed ? 'has its bytes in reverse order' : 'is wrong'}`,
      expected,
      actual,
      isComputed: true,
    });
  }

  /** For a value that a port need not give. */
  compareIfGiven(reply: Reply, index: number, name: LoginValueName): void {
    if (!isAbsent(reply.values[index])) this.compare(reply, index, name);
  }
}
