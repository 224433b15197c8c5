// A program that compiled against version 0.5.0, which added the login check.
import { checkLogin, checkParity } from 'openssl-bignumber/parity';
import type * as parity from 'openssl-bignumber/parity';
import { battleNetV1, battleNetV2, classic } from 'openssl-bignumber/srp6';
import { worldProof, type WorldSeedsLike } from 'openssl-bignumber/world';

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

const hash = classic.passwordHash('player', 'secret');
const server = classic.startLogin('player', classic.registerFromHash(hash));
export const proof: Buffer = classic.answerChallengeFromHash('player', hash, server).proof;

const seeds: WorldSeedsLike = { clientSeed: Buffer.alloc(4), serverSeed: 1 };
worldProof('player', Buffer.alloc(40, 1), seeds);

const { differences } = await checkParity({ BN_add: (a, b) => a - b });
export const inLogin: parity.DifferenceExample | undefined = differences[0].inLogin;
