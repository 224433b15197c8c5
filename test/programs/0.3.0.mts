// A program that compiled against version 0.3.0, where every result was a Buffer<ArrayBuffer>.
import { BigNumber } from 'openssl-bignumber';
import { BN_bn2bin } from 'openssl-bignumber/openssl';
import { checkClass, checkParity, SKIP } from 'openssl-bignumber/parity';
import { battleNetV2, classic, fromMangosSessionKey } from 'openssl-bignumber/srp6';
import { headerCipher } from 'openssl-bignumber/world';

// What WebCrypto and Prisma's Bytes take: a Uint8Array<ArrayBuffer>, where TypeScript can say so.
export const owned: ReturnType<Uint8Array['slice']>[] = [
  classic.N.toBytesBE(32),
  classic.N.toByteVector(0, true),
  classic.N.toSignedBytesLE(),
  BN_bn2bin(1n),
  classic.register('a', 'b').salt,
  (await battleNetV2.register('a', 'b', { signal: AbortSignal.timeout(1) })).verifier,
  fromMangosSessionKey('1'),
  headerCipher([1], { version: '1.12', side: 'client' }).encrypt([]),
];
export const digest = crypto.subtle.digest('SHA-256', classic.N.toBytesBE(32));

// What JSON leaves of a Uint8Array, in the types that a program may give it.
interface Indexed {
  [index: number]: number;
}
declare const indexed: Indexed;
declare const record: Record<number, number>;
declare const pair: { 0: number; 1: number };
export const numbers = [
  BigNumber.fromBytesLE({ 0: 7, 1: 9 }),
  BigNumber.fromBytesLE(indexed),
  BigNumber.fromBytesLE(record),
  BigNumber.fromBytesLE(pair),
];

export const method = new BigNumber()[(await checkClass(BigNumber)).checked[0]];
const report = await checkParity(
  { BN_sqr: () => SKIP, BN_bin2bn: (bytes) => bytes.reverse().length },
  { maxBits: 64, onProgress: ({ done }) => done },
);
export const counts = [
  report.skipped,
  report.warnings.length,
  report.differences[0].regions.length,
];
