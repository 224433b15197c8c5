// Builds an RSA key from two primes, and checks it against node:crypto. For real keys, use
// crypto.generateKeyPair, because only modExp is constant-time in the steps below.
import { constants, createPrivateKey, publicEncrypt, sign, verify } from 'node:crypto';
import { BigNumber } from 'openssl-bignumber';

const BITS = 2048;
const e = new BigNumber(65537);

/** A random prime p for which e has an inverse modulo p - 1. */
function drawPrime(): BigNumber {
  const prime = BigNumber.generatePrime(BITS / 2);
  return prime.sub(1).gcd(e).equals(1) ? prime : drawPrime();
}

const p = drawPrime();
const q = drawPrime();
const n = p.mul(q);
const d = e.modInverse(p.sub(1).lcm(q.sub(1)));

const parts = { n, e, d, p, q, dp: d.mod(p.sub(1)), dq: d.mod(q.sub(1)), qi: q.modInverse(p) };
const jwk = Object.fromEntries(
  Object.entries(parts).map(([name, part]) => [name, part.toBase64Url()]),
);
const key = createPrivateKey({ format: 'jwk', key: { kty: 'RSA', ...jwk } });

const message = BigNumber.randomBelow(n);
const ciphertext = publicEncrypt(
  { key, padding: constants.RSA_NO_PADDING },
  message.toBytesBE(BITS / 8),
);
const text = Buffer.from('signed with our key');

const checks = {
  'modExp encrypts as node:crypto does': message
    .modExp(e, n)
    .toBytesBE(BITS / 8)
    .equals(ciphertext),
  'modExp decrypts what node:crypto encrypted': BigNumber.fromBytesBE(ciphertext)
    .modExp(d, n)
    .equals(message),
  'node:crypto signs and verifies with the key': verify(
    'sha256',
    text,
    key,
    sign('sha256', text, key),
  ),
};
for (const [claim, holds] of Object.entries(checks)) {
  console.log(`${holds ? 'OK' : 'MISMATCH'}: ${claim}`);
  if (!holds) process.exitCode = 1;
}
