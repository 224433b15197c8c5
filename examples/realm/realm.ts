// The state that the logon server and the world server share. A real realm keeps it in a database.
import type { Credentials } from 'openssl-bignumber/srp6';

/** The build number of client 3.3.5a, which is the only one that this realm accepts. */
export const BUILD = 12340;

export interface Account {
  readonly credentials: Credentials;
  /** The key from the account's latest login. */
  sessionKey?: Buffer;
}

export interface Realm {
  readonly name: string;
  /** The world server's address, as `host:port`. */
  address: string;
  /** The accounts by name, with a-z in upper case. */
  readonly accounts: ReadonlyMap<string, Account>;
}

export function findAccount({ accounts }: Realm, name: string): Account | undefined {
  return accounts.get(name.replace(/[a-z]/g, (letter) => letter.toUpperCase()));
}
