// A program that compiled against version 0.4.0, with fields of its own beside those of a challenge.
import { battleNetV2, classic } from 'openssl-bignumber/srp6';
import type { BattleNetChallenge, ClassicChallenge } from 'openssl-bignumber/srp6';
import { type WorldSeeds, worldProof } from 'openssl-bignumber/world';

const bytes = classic.N.toBytesLE(32);

class Client implements ClassicChallenge {
  private readonly N = { words: [1] };
  protected readonly g = Symbol();
  readonly salt = bytes;
  readonly publicKey = bytes;
}
classic.answerChallenge('a', 'b', new Client());

interface Offer extends BattleNetChallenge {
  readonly modulus: { hex: string };
  readonly generator: () => number;
}
declare const offer: Offer;
await battleNetV2.answerChallenge('a', 'b', offer);

export const complete: Required<ClassicChallenge> = { salt: bytes, publicKey: bytes };

const seeds: WorldSeeds = { clientSeed: 1, serverSeed: 2 };
export const sum: number = seeds.clientSeed + seeds.serverSeed;
export let part = worldProof('a', bytes, seeds).subarray(1);
part = Buffer.from(new SharedArrayBuffer(1));
export const owned: ReturnType<Uint8Array['slice']> = bytes.subarray(1);

type Challenge = Parameters<typeof classic.answerChallenge>[2];
export interface Packet extends Challenge {
  readonly flags: number;
}
export const fake: Pick<typeof battleNetV2, 'answerChallenge'> = {
  answerChallenge: (email, password, { salt, publicKey }) =>
    battleNetV2.answerChallenge(email, password, { salt, publicKey }),
};
