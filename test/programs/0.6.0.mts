// A program that compiled against version 0.6.0, whose login check names mistakes.
import { BigNumber } from 'openssl-bignumber';
import { checkLogin, type LoginCause, type LoginPort } from 'openssl-bignumber/parity';
import { classic } from 'openssl-bignumber/srp6';
import { headerCipher, verifyWorldProof } from 'openssl-bignumber/world';

const port: LoginPort = {
  startLoginFromHash: (name, hash) =>
    classic.startLogin(name, classic.registerFromHash(hash.toString('hex'))),
};
const [difference] = (await checkLogin(port, { allow: ['text.nonAscii'] })).differences;
export const mistakes: readonly string[] | undefined = difference.mistakes;
export const hashes: (Buffer | undefined)[] = [
  difference.login.nameHash,
  difference.login.passwordHash,
];
export const causes: LoginCause[] = [
  'text.punctuation',
  'text.space',
  'text.long',
  'nameHash.lowByteZero',
  'passwordHash.highByteZero',
  'bytes.view',
  'repeatsSalt',
];

declare const storedKey: Buffer | null;
const proof = Buffer.alloc(20);
verifyWorldProof('player', storedKey, { clientSeed: 1, serverSeed: 2, proof });
classic.verifyReconnect('player', storedKey, { clientData: proof, serverData: proof, proof });
headerCipher(Buffer.alloc(40, 1), { version: '5.4.8', side: 'client' });

const x = new BigNumber(255);
export const texts: string[] = [x.toString(16, 64), ...[2, 16].map(x.toString, x)];
