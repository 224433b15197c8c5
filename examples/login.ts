// The arithmetic of a classic SRP6 login, written out with BigNumber as a C++ game server does it.
// The letters are those of RFC 5054. In real code, use openssl-bignumber/srp6, which also computes
// the proofs and validates what the peer sends.
import { createHash } from 'node:crypto';
import { BigNumber } from 'openssl-bignumber';

const N = new BigNumber('894B645E89E1535BBDAD5B8B290650530801B18EBFBF5E8FAB3C82872A3E9BB7');
const g = new BigNumber(7);
const k = 3;

// A default account of CMaNGOS, with the salt s and the verifier v from its database.
const account = {
  name: 'PLAYER',
  password: 'PLAYER',
  s: new BigNumber('EBA23AF194D89B8061CA7FEBA06D336B1C38D8FBDABA76F2C51D45141362D881'),
  v: new BigNumber('3738EC7E7C731FD431C716990C6D97CA5C1D50EF0DA7DE9819076DE1D03AA891'),
};

const sha1 = (...parts: Uint8Array[]): Buffer =>
  createHash('sha1').update(Buffer.concat(parts)).digest();

// Always pad to 32 bytes. Otherwise a number with a zero high byte is hashed too short, and about
// one login in 256 fails.
const wire = (number: BigNumber): Uint8Array => number.toByteVector(32, true);

function show(step: string, number: BigNumber): BigNumber {
  console.log(`${step.padEnd(40)}${number.asHexStr()}`);
  return number;
}

function check(claim: string, holds: boolean): void {
  console.log(`${holds ? 'OK' : 'MISMATCH'}: ${claim}\n`);
  if (!holds) process.exitCode = 1;
}

const identity = sha1(Buffer.from(`${account.name}:${account.password}`));
const x = new BigNumber(sha1(wire(account.s), identity), true);
const v = show('sign-up  v = g^x', g.modExp(x, N));
check(`v is the stored verifier of ${account.name}`, v.equals(account.v));

const b = new BigNumber().setRand(256);
const B = show('server   B = kv + g^b', account.v.mul(k).add(g.modExp(b, N)).mod(N));

const a = new BigNumber().setRand(256);
const A = show('client   A = g^a', g.modExp(a, N));

const u = show('both     u = H(A, B)', new BigNumber(sha1(wire(A), wire(B)), true));
const serverS = show('server   S = (A v^u)^b', A.mul(account.v.modExp(u, N)).modExp(b, N));
const clientS = show(
  'client   S = (B - k g^x)^(a + ux)',
  B.sub(g.modExp(x, N).mul(k)).modExp(a.add(u.mul(x)), N),
);
check('client and server agree on S', serverS.equals(clientS));
