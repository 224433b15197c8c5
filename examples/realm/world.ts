// The world port: the session packet, and then an empty character list and pings.
import { randomBytes } from 'node:crypto';
import { type HeaderCipher, headerCipher, verifyWorldProof } from 'openssl-bignumber/world';
import { type Conversation, type Send, uint16 } from './connection';
import { BUILD, findAccount, type Realm } from './realm';

const CHALLENGE = 0x1ec;
const SESSION = 0x1ed;
const ANSWER = 0x1ee;
const LIST_CHARACTERS = 0x037;
const CHARACTERS = 0x03b;
const PING = 0x1dc;
const PONG = 0x1dd;

// The result, no billing time, flags or rest, and the second expansion.
const WELCOME = Buffer.of(0x0c, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2);
const REFUSAL = Buffer.of(0x0d);
const MAX_PACKET_BYTES = 10_240;

/** A header's size is big-endian, and counts the opcode. From 0x8000 it would take a third byte. */
function packet(opcode: number, body: Buffer, cipher?: HeaderCipher): Buffer {
  const header = Buffer.concat([uint16(body.length + 2).reverse(), uint16(opcode)]);
  return Buffer.concat([cipher?.encrypt(header) ?? header, body]);
}

function* readPacket(
  cipher?: HeaderCipher,
): Conversation<{ opcode: number; body: Buffer } | undefined> {
  const received = yield 6;
  const header = cipher?.decrypt(received) ?? received;
  const size = header.readUInt16BE();
  const opcode = header.readUInt32LE(2);
  // Before there is a cipher, only the session packet is worth waiting for.
  if (size < 4 || size > MAX_PACKET_BYTES || (!cipher && opcode !== SESSION)) return undefined;
  return { opcode, body: yield size - 4 };
}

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

export function* world(send: Send, realm: Realm): Conversation {
  const challenge = Buffer.concat([Buffer.of(1, 0, 0, 0), randomBytes(36)]);
  send(packet(CHALLENGE, challenge));

  const first = yield* readPacket();
  const session = first && readSession(first.body);
  if (!session) return;
  const sessionKey = findAccount(realm, session.name)?.sessionKey;
  if (!sessionKey) {
    // With no key, there is nothing to encrypt the refusal with.
    send(packet(ANSWER, REFUSAL));
    return;
  }
  const cipher = headerCipher(sessionKey, { version: '3.3.5', side: 'server' });
  const answer = { ...session, serverSeed: challenge.readUInt32LE(4) };
  const isWelcome = session.build === BUILD && verifyWorldProof(session.name, sessionKey, answer);
  send(packet(ANSWER, isWelcome ? WELCOME : REFUSAL, cipher));
  if (!isWelcome) return;

  // A game client sends much else, which can go unanswered.
  for (let next; (next = yield* readPacket(cipher));) {
    const { opcode, body } = next;
    if (opcode === SESSION || (opcode === PING && body.length < 8)) return;
    if (opcode === LIST_CHARACTERS) send(packet(CHARACTERS, Buffer.of(0), cipher));
    if (opcode === PING) send(packet(PONG, body.subarray(0, 4), cipher));
  }
}
