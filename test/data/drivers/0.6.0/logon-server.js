// A port that lets the login check play against your own running logon server, as a game client.
// Copy it, fill in storeAccount and the constants, start your server, and run:
//   openssl-bignumber check --login --module ./logon-server.js
//
// Use it only on a test server of your own. The check sends forged proofs, and overwrites accounts.
// That is why it connects only to a loopback address. If your server bans an account or an address
// after failed logins, turn that off first.
const { connect } = require('node:net');

const HOST = '127.0.0.1';
const PORT = 3724;
// For 1.12.1: build 5875, protocol 3, and an answer of 26 bytes to the proof. For 2.4.3: 8606, 8 and 32.
const CLIENT = { version: [3, 3, 5], build: 12340, protocol: 8, proofAnswerBytes: 32 };

/**
 * Stores an account where your server reads it, in place of any with that name. The name is in upper
 * case, and the others are 32 bytes each. With mysql2, and `db` made by its `createPool`:
 *
 * TrinityCore and AzerothCore:
 *   await db.execute('REPLACE INTO account (username, salt, verifier) VALUES (?, ?, ?)', [name, salt, verifier]);
 * MaNGOS:
 *   const { s, v } = require('openssl-bignumber/srp6').toMangosRow({ salt, verifier });
 *   await db.execute('REPLACE INTO account (username, s, v) VALUES (?, ?, ?)', [name, s, v]);
 */
async function storeAccount(name, salt, verifier) {
  throw new Error('fill in storeAccount in logon-server.js');
}

// How long the server may take to start a packet, and then to finish it.
const ANSWER_MILLISECONDS = 2000;
const REST_MILLISECONDS = 250;
// The game's g and N, each after its length.
const G_AND_N = '010720b79b3e2a87823cab8f5ebfbf8eb10108535006298b5badbd5b53e1895e644b89';

if (!/^(127(\.\d+){3}|::1)$/.test(HOST))
  throw new Error('HOST must be a loopback address, because the check sends forged proofs');

let socket;

/** Sends a packet, and resolves with an answer of at least `length` bytes that starts as expected. */
function exchange(packet, title, start, length) {
  return new Promise((resolve, reject) => {
    let answer = Buffer.alloc(0);
    const fail = (problem) => reject(new Error(problem));
    const short = () => `the ${title} has ${answer.length} bytes, and not ${length}`;
    const ended = (how) =>
      fail(answer.length > 0 ? short() : `the server ${how} before its ${title}`);
    if (socket.destroyed) return ended('hung up');
    for (const event of ['data', 'close', 'timeout', 'error']) socket.removeAllListeners(event);
    socket.on('error', ({ code }) =>
      code === 'ECONNREFUSED'
        ? fail(`no server is running on ${HOST}:${PORT}`)
        : ended(`gave ${code}`),
    );
    socket.on('close', () => ended('hung up'));
    socket.on('timeout', () => ended('fell silent'));
    socket.on('data', (chunk) => {
      answer = Buffer.concat([answer, chunk]);
      socket.setTimeout(REST_MILLISECONDS);
      if (start.some((byte, i) => i < answer.length && answer[i] !== byte))
        fail(`the server sent ${answer.toString('hex', 0, 4)} in place of its ${title}`);
      else if (answer.length >= length) resolve(answer);
    });
    socket.setTimeout(ANSWER_MILLISECONDS).write(packet);
  });
}

function challengePacket(name) {
  const head = Buffer.alloc(34);
  head.writeUInt8(CLIENT.protocol, 1);
  head.writeUInt16LE(30 + name.length, 2);
  head.write('WoW', 4);
  head.set(CLIENT.version, 8);
  head.writeUInt16LE(CLIENT.build, 11);
  // The platform, the system and the locale are written backwards. The time zone stays 0.
  head.write('68x\0niW\0SUne', 13);
  head.set([127, 0, 0, 1, name.length], 29);
  return Buffer.concat([head, name]);
}

async function verify(A, M1) {
  // No packet can hold a proof of another length.
  if (M1.length !== 20) return null;
  // The version proof, the key count and the security flags are all zero.
  const packet = Buffer.concat([Buffer.of(1), A, M1, Buffer.alloc(22)]);
  const answer = await exchange(packet, 'proof', [1, 0], CLIENT.proofAnswerBytes);
  return { serverProof: answer.subarray(2, 22) };
}

async function start(typedName, { salt, verifier }) {
  const name = typedName.replace(/[a-z]/g, (letter) => letter.toUpperCase());
  await storeAccount(name, salt, verifier);
  socket = connect({ host: HOST, port: PORT, noDelay: true });
  const answer = await exchange(challengePacket(Buffer.from(name)), 'challenge', [0, 0, 0], 119);
  if (answer.toString('hex', 35, 70) !== G_AND_N)
    throw new Error("the challenge lacks the game's g and N after its B");
  if (answer[118] !== 0) throw new Error('the challenge asks for a PIN or an authenticator');
  if (!answer.subarray(70, 102).equals(salt))
    throw new Error('the challenge has another salt than storeAccount got');
  return answer.subarray(3, 35);
}

exports.startLogin = async (name, credentials) => {
  // The check may leave a login without sending its proof.
  socket?.destroy();
  try {
    const publicKey = await start(name, credentials);
    return { publicKey, verify: (A, M1) => verify(A, M1).finally(() => socket.destroy()) };
  } catch (error) {
    socket?.destroy();
    throw error;
  }
};
