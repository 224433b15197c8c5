// What the logon port and the world port share. A real realm keeps it in a database.
import type { Credentials } from 'openssl-bignumber/srp6';

/** The only client that is served: 3.3.5a. */
export const BUILD = 12340;

export interface Account {
  readonly credentials: Credentials;
  /** From the latest login. */
  sessionKey?: Buffer;
}

export interface Realm {
  readonly name: string;
  /** The world port, as `host:port`. */
  address: string;
  /** By name, upper-cased as a client sends it. */
  readonly accounts: ReadonlyMap<string, Account>;
}

export function findAccount({ accounts }: Realm, name: string): Account | undefined {
  return accounts.get(name.replace(/[a-z]/g, (letter) => letter.toUpperCase()));
}
