// Two logins of other games that node:crypto refuses. docs/recipes.md says when to use them.
// Keys as small as these can be broken, so use them only where a game client requires them.
import { BigNumber } from 'openssl-bignumber';

// An RSA block from a Java client

// The key is decimal, so read it with from(). The constructor would read hex.
const n = BigNumber.from(
  '10504437370869143857527048724288723074029746178857778042525796759610302342651163465965866576567796793216484729043668522028903987364965505990342337098467721',
);
const e = BigNumber.from('65537');
const d = BigNumber.from(
  '2001448181180752847230423385571406762979834910590919242824963366300774300817591746371391091062984448063773439716641228800880251986723889207117695113621005',
);

/**
 * What the client does: `new BigInteger(message).modPow(e, n).toByteArray()`. Java reads the message
 * as signed, so its first byte must be from 1 to 127.
 */
function encrypt(message: Buffer): Buffer {
  return BigNumber.fromSignedBytesBE(message).modExp(e, n).toSignedBytesBE();
}

/** A block's length varies, because Java adds a sign byte and drops leading zeros. */
function decrypt(block: Buffer): Buffer {
  const encrypted = BigNumber.fromBytesBE(block);
  if (encrypted.gte(n)) throw new Error('The block is too large for this key');
  return encrypted.modExp(d, n).toSignedBytesBE();
}

// Diffie-Hellman over a 128-bit prime

// Use your game's prime and generator.
const p = BigNumber.from('261075040285758063018580320883895411987');
const g = new BigNumber(2);

function createKeys(): { privateKey: BigNumber; publicKey: BigNumber } {
  const privateKey = BigNumber.randomBelow(p.sub(3)).add(2); // From 2 to p - 2.
  return { privateKey, publicKey: g.modExp(privateKey, p) };
}

function sharedSecret(privateKey: BigNumber, peerKey: BigNumber): Buffer {
  // With a peer's key of 0, 1 or p - 1, anyone could predict the secret.
  if (peerKey.lt(2) || peerKey.gt(p.sub(2))) throw new Error('Bad public key');
  // If your game drops leading zero bytes, use toBytesBE(). The wrong choice fails 1 connection in 256.
  return peerKey.modExp(privateKey, p).toBytesBE(16);
}

const message = Buffer.from('player:secret');
const block = encrypt(message);
console.log(`A block of ${block.length} bytes holds ${decrypt(block).toString()}`);

const [server, client] = [createKeys(), createKeys()];
console.log('The server has', sharedSecret(server.privateKey, client.publicKey).toString('hex'));
console.log('The client has', sharedSecret(client.privateKey, server.publicKey).toString('hex'));
