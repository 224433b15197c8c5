// A program that compiled against version 0.2.0, where every result was a plain Buffer.
import { BigNumber, type BytesLike } from 'openssl-bignumber';
import { BN_bn2bin } from 'openssl-bignumber/openssl';
import { checkParity, type Difference, type Port } from 'openssl-bignumber/parity';
import {
  battleNetV2,
  classic,
  type ClassicClient,
  type ClassicServer,
  type Credentials,
  fromMangosRow,
  fromMangosSessionKey,
} from 'openssl-bignumber/srp6';
import { type HeaderCipher, headerCipher, worldProof } from 'openssl-bignumber/world';

declare const someBuffer: Buffer;
const row: Credentials<Buffer> = { salt: someBuffer, verifier: someBuffer };

export let key = new BigNumber(5).toBytesLE(32);
key = someBuffer;
export let raw = BN_bn2bin(5n);
raw = someBuffer;
export let sessionKey = fromMangosSessionKey('01');
sessionKey = someBuffer;
export const proofs = [worldProof('a', sessionKey, { clientSeed: 1, serverSeed: 2 })];
proofs.push(someBuffer);

export let account = classic.register('a', 'b');
account = row;
export let imported = fromMangosRow({ s: '01', v: '01' });
imported = row;
export let battleNetAccount = await battleNetV2.register('a', 'b');
battleNetAccount = row;

class NoCipher implements HeaderCipher {
  encrypt(): Buffer {
    return someBuffer;
  }
  decrypt(): Buffer {
    return someBuffer;
  }
}
export let cipher = headerCipher(sessionKey, { version: '3.3.5', side: 'server' });
cipher = new NoCipher();

export const fakeServer: ClassicServer = {
  publicKey: someBuffer,
  salt: someBuffer,
  verify: () => ({ sessionKey: someBuffer, serverProof: someBuffer }),
  save: () => '',
};
export const fakeClient: ClassicClient = {
  publicKey: someBuffer,
  proof: someBuffer,
  verify: () => someBuffer,
};

export class Padded extends BigNumber {
  override toBytesLE(): Buffer {
    return someBuffer;
  }
}

export const inputs: BytesLike[] = [someBuffer, [1], new ArrayBuffer(1), someBuffer.toJSON()];

const port: Port = { BN_add: (a, b) => a + b };
export const differences: readonly Difference[] = (await checkParity(port)).differences;
