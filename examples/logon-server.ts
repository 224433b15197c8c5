// The logon step of a 3.3.5 realm: challenge and proof, with accounts in memory. It has not been
// tried with a game client, and sends no realm list.
import { randomBytes } from 'node:crypto';
import { createServer, type Server, type Socket } from 'node:net';
import { classic, type ClassicServer, type Credentials } from 'openssl-bignumber/srp6';

const CHALLENGE = 0x00;
const PROOF = 0x01;
const SUCCESS = 0x00;
const UNKNOWN_ACCOUNT = 0x04;

// A challenge is a header that ends in the size of the rest, fixed fields, and then the name.
const HEADER_BYTES = 4;
const NAME_OFFSET = 34;
const PROOF_BYTES = 75;
const IDLE_MILLISECONDS = 30_000;

/** Accounts by name, upper-cased as a client sends it. */
export type Accounts = ReadonlyMap<string, Credentials>;
export type OnLogin = (name: string, sessionKey: Buffer) => void;

function challengeReply(login: ClassicServer): Buffer {
  return Buffer.concat([
    Buffer.of(CHALLENGE, 0, SUCCESS),
    login.publicKey,
    Buffer.of(1),
    classic.g.toBytesLE(1),
    Buffer.of(32),
    classic.N.toBytesLE(32),
    login.salt,
    randomBytes(16), // The version challenge. This server does not check the answer.
    Buffer.of(0), // No security flags.
  ]);
}

/** One connection, top to bottom. It yields how many bytes it needs next, and is given them. */
function* converse(
  socket: Socket,
  accounts: Accounts,
  onLogin: OnLogin,
): Generator<number, void, Buffer> {
  const header = yield HEADER_BYTES;
  const nameBytes = HEADER_BYTES + header.readUInt16LE(2) - NAME_OFFSET;
  if (header[0] !== CHALLENGE || nameBytes < 1 || nameBytes > 0xff) return;
  const fields = yield NAME_OFFSET - HEADER_BYTES;
  if (fields.at(-1) !== nameBytes) return;
  const name = (yield nameBytes).toString();

  const credentials = accounts.get(name);
  if (!credentials) {
    socket.write(Buffer.of(CHALLENGE, 0, UNKNOWN_ACCOUNT));
    return;
  }
  const login = classic.startLogin(name, credentials);
  socket.write(challengeReply(login));

  const proof = yield PROOF_BYTES;
  if (proof[0] !== PROOF) return;
  const result = login.verify(proof.subarray(1, 33), proof.subarray(33, 53));
  if (!result) {
    socket.write(Buffer.of(PROOF, UNKNOWN_ACCOUNT, 0, 0));
    return;
  }
  onLogin(name, result.sessionKey);
  // Account flags, survey and login flags are all zero.
  socket.write(Buffer.concat([Buffer.of(PROOF, SUCCESS), result.serverProof, Buffer.alloc(10)]));
}

export function createLogonServer(accounts: Accounts, onLogin: OnLogin): Server {
  return createServer((socket) => {
    const conversation = converse(socket, accounts, onLogin);
    let step = conversation.next();
    let unread = Buffer.alloc(0);

    socket.setTimeout(IDLE_MILLISECONDS, () => socket.destroy());
    socket.on('error', () => socket.destroy());
    // TCP splits and joins packets as it likes.
    socket.on('data', (chunk) => {
      if (step.done) return;
      unread = Buffer.concat([unread, chunk]);
      try {
        while (!step.done && unread.length >= step.value) {
          const wanted = unread.subarray(0, step.value);
          unread = unread.subarray(step.value);
          step = conversation.next(wanted);
        }
        if (step.done) socket.destroySoon();
      } catch (error) {
        // One bad account row must not take the realm down.
        console.error(error);
        socket.destroy();
      }
    });
  });
}

if (require.main === module) {
  const accounts = new Map([['PLAYER', classic.register('PLAYER', 'PLAYER')]]);
  const server = createLogonServer(accounts, (name) => {
    console.log(`${name} logged in`);
  });
  server.listen(Number(process.argv[2] ?? 3724), '127.0.0.1', () => {
    console.log('Listening on', server.address(), 'with the account PLAYER, password PLAYER');
  });
}
