// One login, as the kit computes it step by step, and the forms in which a port sees its values.
import { BigNumber } from '../../big-number';
import type { LoginValueName, LoginValues } from './types';
import { toBytes, type Variant } from './variants';

export interface Account extends Readonly<Record<'salt' | 'x' | 'v', bigint>> {
  readonly name: string;
  readonly password: string;
  readonly exponent: BigNumber;
}

/** The values that are known so far. The kit never knows the port's private key. */
export type Login = Account & Readonly<Partial<Record<LoginValueName | 'a' | 'b', bigint>>>;

type With<Name extends keyof Login> = Login & Required<Pick<Login, Name>>;

const big = (value: bigint): BigNumber => new BigNumber(value);

export async function accountOf(
  variant: Variant,
  name: string,
  password: string,
  salt: bigint,
): Promise<Account> {
  const { group, widths } = variant;
  const { x, exponent } = await variant.hashPassword(name, password, toBytes(salt, widths.salt));
  return {
    name,
    password,
    salt,
    x,
    exponent,
    v: group.evaluate(group.powerOfG(exponent)).toBigInt(),
  };
}

export function withServerKey({ group }: Variant, login: Login, b: bigint): With<'b' | 'B'> {
  return { ...login, b, B: group.evaluate(group.serverPublicKey(big(login.v), big(b))).toBigInt() };
}

export function withClientKey<Known extends Login>(
  { group }: Variant,
  login: Known,
  a: bigint,
): Known & With<'a' | 'A'> {
  return { ...login, a, A: group.evaluate(group.powerOfG(big(a))).toBigInt() };
}

/** Adds u and S, as the server computes them if `b` is known, and otherwise as the client does. */
export function withSecret(variant: Variant, login: With<'A' | 'B'>): With<'A' | 'B' | 'u' | 'S'> {
  const { group } = variant;
  const { A, B, a = 0n, b, v, exponent } = login;
  const u = variant.scrambler(A, B);
  const formula =
    b === undefined
      ? group.clientSecret(big(B), exponent, u, big(a))
      : group.serverSecret(big(A), big(v), u, big(b));
  return { ...login, u: u.toBigInt(), S: group.evaluate(formula).toBigInt() };
}

export function completed(variant: Variant, login: With<'A' | 'B'>): With<LoginValueName> {
  const exchange = withSecret(variant, login);
  return { ...exchange, ...variant.proofs(exchange) };
}

/** Whether a port gets and returns this value as bytes, and not as a number. */
export const isBytes = ({ isClassic }: Variant, name: LoginValueName): boolean =>
  isClassic || name === 'salt' || name === 'v';

/** A value as a port gets it. */
export function toArgument(variant: Variant, name: LoginValueName, value: bigint): Buffer | string {
  return isBytes(variant, name) ? toBytes(value, variant.widths[name]) : big(value).asHexStr();
}

export function publicValuesOf(variant: Variant, login: Login): LoginValues {
  const { name, password, x, a, b, u, S } = login;
  const sent = (value: LoginValueName): Buffer | string | undefined =>
    login[value] === undefined ? undefined : toArgument(variant, value, login[value]);
  // prettier-ignore
  const all = {
    name, password, salt: sent('salt'), verifier: sent('v'), x, a, b,
    A: sent('A'), B: sent('B'), u, S, K: sent('K'), M1: sent('M1'), M2: sent('M2'),
  };
  const known = Object.entries(all).filter(([, value]) => value !== undefined);
  return Object.fromEntries(known) as unknown as LoginValues;
}
