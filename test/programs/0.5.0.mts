// A program that uses the types of the login check.
import { checkLogin } from 'openssl-bignumber/parity';
import type * as parity from 'openssl-bignumber/parity';
import { battleNetV1, battleNetV2, classic } from 'openssl-bignumber/srp6';

const report: parity.LoginReport = await checkLogin(classic);
await checkLogin(battleNetV1, { variant: 'battleNetV1', cases: 10 });
const options: parity.LoginCheckOptions<'battleNetV2'> = { variant: 'battleNetV2', seed: 2 };
await checkLogin(battleNetV2, options);
const variants = { classic, battleNetV1, battleNetV2 };
export const checkOwn = (variant: parity.LoginVariant) =>
  checkLogin(variants[variant], { variant });

// The variant decides the type of the key.
const port: parity.LoginPort = { answerChallenge: (_n, _p, { publicKey }) => publicKey.reverse() };
await checkLogin(port);
await checkLogin(
  { answerChallenge: (_n, _p, { publicKey }) => publicKey.toLowerCase() },
  { variant: 'battleNetV1' },
);

const difference: parity.LoginDifference = report.differences[0];
export const cause: parity.LoginCause = difference.cause;
export const role: parity.LoginOperation = difference.operation;
export const login: parity.LoginValues = difference.login;
export const value: parity.LoginValueName = 'M1';
export const rate: number = report.failureRate;
