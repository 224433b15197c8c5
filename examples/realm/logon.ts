// The logon server: it handles a login or a reconnect, and then serves the realm list.
import { randomBytes } from 'node:crypto';
import { classic } from 'openssl-bignumber/srp6';
import { type Handler, type Send, uint16 } from './connection';
import { type Account, BUILD, findAccount, type Realm } from './realm';

// A packet's first byte.
const CHALLENGE = 0x00;
const PROOF = 0x01;
const RECONNECT_CHALLENGE = 0x02;
const RECONNECT_PROOF = 0x03;
const REALM_LIST = 0x10;

// Result codes. A wrong password also gets UNKNOWN_ACCOUNT.
const SUCCESS = 0x00;
const UNKNOWN_ACCOUNT = 0x04;
const BAD_VERSION = 0x09;

// A client's challenge has a command, a protocol version and a size, then fields of a fixed size,
// and then the account name. The last fixed field is the name's length.
const FIXED_BYTES = 30;
const BUILD_OFFSET = 7;

// The client hashes its own files with these bytes to prove its version. We do not check the hash.
const versionChallenge = (): Buffer => randomBytes(16);

/** Reads a packet's first byte, and tells whether it is `command`. */
function* expect(command: number): Handler<boolean> {
  return (yield 1)[0] === command;
}

function* readChallenge(): Handler<{ build: number; name: string } | undefined> {
  const nameBytes = (yield 3).readUInt16LE(1) - FIXED_BYTES;
  if (nameBytes < 1 || nameBytes > 0xff) return undefined;
  const fields = yield FIXED_BYTES;
  if (fields.at(-1) !== nameBytes) return undefined;
  return { build: fields.readUInt16LE(BUILD_OFFSET), name: (yield nameBytes).toString() };
}

function* logIn(send: Send, name: string, account: Account): Handler<boolean> {
  const login = classic.startLogin(name, account.credentials);
  const group = [Buffer.of(1), classic.g.toBytesLE(1), Buffer.of(32), classic.N.toBytesLE(32)];
  const securityFlags = Buffer.of(0);
  send(
    Buffer.of(CHALLENGE, 0, SUCCESS),
    login.publicKey,
    ...group,
    login.salt,
    versionChallenge(),
    securityFlags,
  );

  if (!(yield* expect(PROOF))) return false;
  // A (32 bytes), M1 (20), the version proof (20), a key count (1) and security flags (1).
  const packet = yield 74;
  const result = login.verify(packet.subarray(0, 32), packet.subarray(32, 52));
  if (!result) {
    send(Buffer.of(PROOF, UNKNOWN_ACCOUNT, 0, 0));
    return false;
  }
  account.sessionKey = result.sessionKey;
  // Account flags, survey and login flags are all zero.
  send(Buffer.of(PROOF, SUCCESS), result.serverProof, Buffer.alloc(10));
  return true;
}

function* reconnect(send: Send, name: string, sessionKey: Buffer): Handler<boolean> {
  // These bytes must be new for each attempt, or an eavesdropper could replay an earlier proof.
  const serverData = randomBytes(16);
  send(Buffer.of(RECONNECT_CHALLENGE, SUCCESS), serverData, versionChallenge());

  if (!(yield* expect(RECONNECT_PROOF))) return false;
  // The client's random data (16 bytes), its proof (20), the version proof (20) and a key count (1).
  const packet = yield 57;
  const answer = { serverData, clientData: packet.subarray(0, 16), proof: packet.subarray(16, 36) };
  const isRight = classic.verifyReconnect(name, sessionKey, answer);
  send(Buffer.of(RECONNECT_PROOF, isRight ? SUCCESS : UNKNOWN_ACCOUNT, 0, 0));
  return isRight;
}

function realmList({ name, address }: Realm): Buffer {
  const body = Buffer.concat([
    Buffer.alloc(4),
    uint16(1), // One realm:
    Buffer.of(0, 0, 0), // normal, not locked, no flags,
    Buffer.from(`${name}\0${address}\0`),
    Buffer.alloc(4), // a population of 0.0,
    Buffer.of(0, 1, 1), // no characters, category 1, id 1.
    Buffer.alloc(2),
  ]);
  return Buffer.concat([Buffer.of(REALM_LIST), uint16(body.length), body]);
}

export function* logon(send: Send, realm: Realm): Handler {
  const [command] = yield 1;
  if (command !== CHALLENGE && command !== RECONNECT_CHALLENGE) return;
  const challenge = yield* readChallenge();
  if (!challenge) return;

  const { build, name } = challenge;
  const account = findAccount(realm, name);
  // This is undefined for an unknown account, and for a reconnect with no earlier login.
  const authentication =
    command === CHALLENGE
      ? account && logIn(send, name, account)
      : account?.sessionKey && reconnect(send, name, account.sessionKey);
  if (build !== BUILD || !authentication) {
    const result = build === BUILD ? UNKNOWN_ACCOUNT : BAD_VERSION;
    send(command === CHALLENGE ? Buffer.of(command, 0, result) : Buffer.of(command, result));
    return;
  }
  if (!(yield* authentication)) return;

  while (yield* expect(REALM_LIST)) {
    yield 4; // The rest of the request is unused.
    send(realmList(realm));
  }
}
