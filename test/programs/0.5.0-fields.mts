// A program that compiled against version 0.5.0, whose challenges may name their group.
import { battleNetV2, classic } from 'openssl-bignumber/srp6';
import type { BattleNetChallenge, ClassicChallenge } from 'openssl-bignumber/srp6';

const bytes = classic.N.toBytesLE(32);

classic.answerChallenge('a', 'b', { salt: bytes, publicKey: bytes, N: bytes, g: [7] });
classic.answerChallengeFromHash('a', 'b', { salt: bytes, publicKey: bytes, N: bytes, g: 7 });
await battleNetV2.answerChallenge('a', 'b', { salt: 'ab', publicKey: 'cd', modulus: 'ef' });

interface Packet extends ClassicChallenge {
  readonly flags: number;
}
classic.answerChallenge<Packet>('a', 'b', { salt: bytes, publicKey: bytes, flags: 0 });

export const answer = <Offer extends BattleNetChallenge>(offer: Offer) =>
  battleNetV2.answerChallenge<Offer>('a', 'b', offer);
