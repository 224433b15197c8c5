// The three roles of a port. In each, the kit plays the other side of one login.
import { type Attempt, isAbsent, type Reply } from './attempt';
import { accountOf, completed, type Login, withClientKey, withServerKey } from './login';
import type { LoginSource, Wanted } from './source';
import { ACCOUNT_VALUES, CLIENT_KEY_VALUES, VALUE_NAMES } from './traits';
import type { LoginOperation, LoginValueName } from './types';

/** What the kit does on its side of a login. */
export interface Plan {
  readonly source: LoginSource;
  /** The kit looks for a private key that gives the login one of these traits. */
  readonly wanted: readonly Wanted[];
  /** Changes what the kit sends as its proof. The port must then refuse it. */
  readonly forge?: (login: Login) => Login;
}

export interface Role {
  readonly name: LoginOperation;
  /** The values that the port sees or computes. */
  readonly values: readonly LoginValueName[];
  /** The values that the kit can choose through its private key. */
  readonly keyValues: readonly LoginValueName[];
  /** Returns whether the port accepted the kit's proof, or undefined if it did not get one. */
  readonly play: (attempt: Attempt, plan: Plan) => Promise<boolean | undefined>;
}

/** Reads the port's public key. The other side of a real login would refuse one that is 0 mod N. */
function readKey(attempt: Attempt, reply: Reply | undefined, name: 'A' | 'B'): bigint | undefined {
  const key = reply && attempt.read(reply, 0, name);
  if (key === undefined || key % attempt.variant.group.N.toBigInt() !== 0n) return key;
  attempt.fail({ note: `${name} is 0 modulo N` });
  return undefined;
}

async function signUp(attempt: Attempt): Promise<undefined> {
  const { name, password, salt } = attempt.login;
  const reply = await attempt.call('register', [name, password, attempt.argument('salt')]);
  if (!reply) return;
  const ownSalt = isAbsent(reply.values[1]) ? salt : attempt.read(reply, 1, 'salt');
  if (ownSalt !== undefined && ownSalt !== salt)
    attempt.login = await accountOf(attempt.variant, name, password, ownSalt);
  attempt.compare(reply, 0, 'v');
}

async function client(
  attempt: Attempt,
  { source, wanted, forge }: Plan,
): Promise<boolean | undefined> {
  const { variant, login: account } = attempt;
  const challenge = source.withKey(wanted, (b) => withServerKey(variant, account, b));
  attempt.login = challenge;
  const args = [account.name, account.password, attempt.argument('salt'), attempt.argument('B')];
  const reply = await attempt.call('answerChallenge', args);
  const A = readKey(attempt, reply, 'A');
  if (!reply || A === undefined) return undefined;
  attempt.login = completed(variant, { ...challenge, A });
  // K comes first, because a wrong K also makes the proofs wrong.
  attempt.compareIfGiven(reply, 2, 'K');
  attempt.compare(reply, 1, 'M1');
  attempt.compareIfGiven(reply, 3, 'M2');
  if (attempt.problem || !reply.canVerify) return undefined;
  if (forge) attempt.login = forge(attempt.login);
  const key = await attempt.call(
    'verifyServer',
    [attempt.argument('M2')],
    'it refused the right M2',
  );
  if (attempt.ending === 'skip') {
    // This call is optional, and the client has done all that it must.
    attempt.ending = undefined;
    return undefined;
  }
  if (key) attempt.compare(key, 0, 'K');
  return key !== undefined && !isAbsent(key.values[0]);
}

async function server(
  attempt: Attempt,
  { source, wanted, forge }: Plan,
): Promise<boolean | undefined> {
  const { variant, login: account } = attempt;
  const args = [account.name, attempt.argument('salt'), attempt.argument('v')];
  const B = readKey(attempt, await attempt.call('startLogin', args), 'B');
  if (B === undefined) return undefined;
  attempt.login = source.withKey(wanted, (a) =>
    completed(variant, withClientKey(variant, { ...account, B }, a)),
  );
  if (attempt.problem) return undefined;
  if (forge) attempt.login = forge(attempt.login);
  const reply = await attempt.call(
    'verify',
    [attempt.argument('A'), attempt.argument('M1')],
    'it refused the right M1',
  );
  if (!reply) return attempt.ending === 'skip' ? undefined : false;
  if (!forge) {
    attempt.compareIfGiven(reply, 1, 'K');
    attempt.compare(reply, 0, 'M2');
  }
  return !isAbsent(reply.values[0]);
}

export const ROLES: readonly Role[] = [
  { name: 'register', values: ACCOUNT_VALUES, keyValues: [], play: signUp },
  { name: 'answerChallenge', values: VALUE_NAMES, keyValues: ['B'], play: client },
  {
    name: 'startLogin',
    values: VALUE_NAMES.filter((value) => value !== 'x'),
    keyValues: CLIENT_KEY_VALUES,
    play: server,
  },
];
