// A user's program that typescript-eslint's type-checked rules must accept.
import { createHash } from 'node:crypto';
import { BigNumber } from 'openssl-bignumber';
import { BN_bn2bin } from 'openssl-bignumber/openssl';
import { battleNetV2, classic, type Credentials } from 'openssl-bignumber/srp6';
import { worldProof } from 'openssl-bignumber/world';

const n = new BigNumber(5);
const send = (bytes: Buffer): number => bytes.length;

export const key: Buffer = n.toBytesLE(32);
export const view: Uint8Array = BN_bn2bin(5n);
export const part: Buffer = n.toBytesBE(32).subarray(1);
export const reversed: Buffer = n.toBytesBE(32).reverse();
export const joined: Buffer = Buffer.concat([n.toBytesLE(), Buffer.from(n.toBytesBE())]);
export const list: Buffer[] = [1, 2].map((size) => n.toBytesLE(size));
export const wire = (number: BigNumber): Buffer => number.toByteVector(32, true);
export const later = async (): Promise<Buffer> => (await battleNetV2.register('a', 'b')).salt;
export const row: Credentials<Buffer> = classic.register('a', 'b');
send(n.toSignedBytesBE());
createHash('sha1').update(n.toBytesLE());

const { salt, publicKey } = classic.startLogin('a', row);
const hash = classic.passwordHash('a', 'b');
classic.answerChallenge('a', 'b', { salt, publicKey, N: key, g: 7 });
send(classic.answerChallengeFromHash('a', hash, { salt, publicKey, N: 'B7', g: [7] }).proof);
await battleNetV2.answerChallenge('a', 'b', { salt, publicKey: n, modulus: n, generator: '02' });
send(worldProof('a', key, { clientSeed: key.subarray(0, 4), serverSeed: 2 }));
