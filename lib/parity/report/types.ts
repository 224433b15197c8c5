// The public types of a report.
import type { MethodName } from '../class/rows';
import type { FunctionName } from '../functions/rows';
import type { LoginDifference, LoginOperation, LoginVariant } from '../login/types';
import type { DifferenceExample, DifferenceKind, RegionExample } from '../vocabulary/difference';

/** The name of a function or a method that the parity kit can check. */
export type OperationName = FunctionName | MethodName;

/**
 * One way in which one function or method of a port differs from OpenSSL, with the smallest test
 * case that shows it.
 * @typeParam Name The type of `operation`: `FunctionName` for `checkParity`, and `MethodName` for
 * `checkClass`.
 */
export interface Difference<Name extends OperationName = FunctionName> extends DifferenceExample {
  /** The name of the function or method. */
  readonly operation: Name;
  /**
   * How the port differs:
   * - `'value'`: both return a result, and the port's result is wrong.
   * - `'refused'`: OpenSSL returns a result, but the port fails.
   * - `'accepted'`: OpenSSL fails, but the port returns a result.
   * - `'stopped'`: the port's process hung or died.
   */
  readonly kind: DifferenceKind;
  /** An explanation, when `expected` and `actual` alone do not show what is wrong. */
  readonly note?: string;
  /** An example and a count for each region of input in which the difference showed. */
  readonly regions: readonly RegionExample[];
  /**
   * Present if the difference can break logins, because it showed in calls like those of a login. It
   * has the smallest of those test cases, and their number.
   */
  readonly inLogin?: DifferenceExample;
  /** Present if the option `allow` covers every test case that showed the difference. */
  readonly allowed?: true;
}

/**
 * The result of `checkClass` or `checkParity`. `String(report)` gives it as readable text.
 * `JSON.stringify(report)` gives it with a `bigint` as decimal text, bytes as hex, and an error as
 * `{ error }`.
 * @typeParam Name The type of the names in it: `FunctionName` for `checkParity`, and `MethodName`
 * for `checkClass`. So the report of `checkClass` is a `ParityReport<MethodName>`.
 */
export interface ParityReport<Name extends OperationName = FunctionName> {
  /**
   * Whether the port passed: the check ran to its end, at least one function or method was checked,
   * so was every name in the option `only`, and the option `allow` covers every difference.
   */
  readonly ok: boolean;
  /** The differences from OpenSSL, allowed ones included: one for each operation and kind. */
  readonly differences: readonly Difference<Name>[];
  /** The functions or methods that ran at least one test case. */
  readonly checked: readonly Name[];
  /** The functions or methods that the port lacks, or that ran no test case. */
  readonly notOffered: readonly Name[];
  /** The number of test cases for which the port returned `SKIP`. */
  readonly skipped: number;
  /**
   * What the check may have missed, and entries of `allow` that are too wide or unused. They do not
   * affect `ok`.
   */
  readonly warnings: readonly string[];
  /**
   * The version of the OpenSSL that gave the expected results, such as
   * `'OpenSSL 3.0.19 27 Jan 2026'`.
   */
  readonly openssl: string;
  /** The seed that selected the test cases. Pass it as the option `seed` to run them again. */
  readonly seed: number;
  /**
   * Formats the report for people to read. Long values are shortened.
   * @returns Several lines. The last one starts with `OK` or `FAILED`.
   */
  toString(): string;
}

/**
 * The result of `checkLogin`. `String(report)` and `JSON.stringify(report)` work as they do for a
 * {@link ParityReport}, and the fields that the two share have the same meaning. A test case is one
 * login.
 */
export interface LoginReport extends Pick<
  ParityReport,
  'ok' | 'skipped' | 'warnings' | 'openssl' | 'seed' | 'toString'
> {
  /** The port's faults, allowed ones included: one for each role, kind and cause. */
  readonly differences: readonly LoginDifference[];
  /** The roles that took part in at least one login. */
  readonly checked: readonly LoginOperation[];
  /** The roles that the port lacks, or in which it skipped every login. */
  readonly notOffered: readonly LoginOperation[];
  /** The kind of login that was checked. */
  readonly variant: LoginVariant;
  /**
   * The share of real logins that fail in the port's worst role, from 0 to 1. It counts each cause by
   * how often it occurs with random salts and keys. The causes of text and of safety do not count.
   */
  readonly failureRate: number;
}
