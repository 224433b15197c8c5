// The world server: it checks the client's session packet, and then answers pings and requests for
// the character list, which is always empty.
import { randomBytes } from 'node:crypto';
import { type HeaderCipher, headerCipher, verifyWorldProof } from 'openssl-bignumber/world';
import { type Handler, type Send, uint16 } from './connection';
import { BUILD, findAccount, type Realm } from './realm';

// Opcodes.
const CHALLENGE = 0x1ec;
const SESSION = 0x1ed;
const ANSWER = 0x1ee;
const LIST_CHARACTERS = 0x037;
const CHARACTERS = 0x03b;
const PING = 0x1dc;
const PONG = 0x1dd;

// The code for success, nine zero bytes of billing data, and 2 to allow both expansions.
const WELCOME = Buffer.of(0x0c, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2);
const REFUSAL = Buffer.of(0x0d);
const MAX_PACKET_BYTES = 10_240;

/**
 * Builds a packet. The header's size field is big-endian and includes the 2-byte opcode. A size of
 * 0x8000 or more would need a third byte, but this server sends nothing so large.
 */
function packet(opcode: number, body: Buffer, cipher?: HeaderCipher): Buffer {
  const header = Buffer.concat([uint16(body.length + 2).reverse(), uint16(opcode)]);
  return Buffer.concat([cipher?.encrypt(header) ?? header, body]);
}

/** Reads a packet, or gives undefined for a bad header. A client's size includes its 4-byte opcode. */
function* readPacket(cipher?: HeaderCipher): Handler<{ opcode: number; body: Buffer } | undefined> {
  const received = yield 6;
  const header = cipher?.decrypt(received) ?? received;
  const size = header.readUInt16BE();
  const opcode = header.readUInt32LE(2);
  // A client that is not authenticated yet may send only the session packet.
  if (size < 4 || size > MAX_PACKET_BYTES || (!cipher && opcode !== SESSION)) return undefined;
  return { opcode, body: yield size - 4 };
}

/**
 * Parses the session packet: the build (4 bytes), a server id (4), the name with a zero byte at its
 * end, the server type (4), the client's seed (4), fields that we skip (20), and the proof (20).
 */
function readSession(
  body: Buffer,
): { build: number; name: string; clientSeed: number; proof: Buffer } | undefined {
  const nameEnd = body.indexOf(0, 8);
  const rest = body.subarray(nameEnd + 1);
  if (nameEnd < 0 || rest.length < 48) return undefined;
  return {
    build: body.readUInt32LE(),
    name: body.toString('utf8', 8, nameEnd),
    clientSeed: rest.readUInt32LE(4),
    proof: rest.subarray(28, 48),
  };
}

export function* world(send: Send, realm: Realm): Handler {
  // The number 1, the server's seed (4 bytes), and 32 more random bytes.
  const challenge = Buffer.concat([Buffer.of(1, 0, 0, 0), randomBytes(36)]);
  send(packet(CHALLENGE, challenge));

  const first = yield* readPacket();
  const session = first && readSession(first.body);
  if (!session) return;
  const sessionKey = findAccount(realm, session.name)?.sessionKey;
  if (!sessionKey) {
    // The account has no session key, so this refusal cannot be encrypted.
    send(packet(ANSWER, REFUSAL));
    return;
  }
  const cipher = headerCipher(sessionKey, { version: '3.3.5', side: 'server' });
  const answer = { ...session, serverSeed: challenge.readUInt32LE(4) };
  const isWelcome = session.build === BUILD && verifyWorldProof(session.name, sessionKey, answer);
  send(packet(ANSWER, isWelcome ? WELCOME : REFUSAL, cipher));
  if (!isWelcome) return;

  // A game client sends many other packets, which we can ignore.
  for (let next; (next = yield* readPacket(cipher));) {
    const { opcode, body } = next;
    if (opcode === SESSION || (opcode === PING && body.length < 8)) return;
    if (opcode === LIST_CHARACTERS) send(packet(CHARACTERS, Buffer.of(0), cipher));
    if (opcode === PING) send(packet(PONG, body.subarray(0, 4), cipher));
  }
}
