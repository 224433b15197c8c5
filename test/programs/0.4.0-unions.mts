// A program that compiled against version 0.4.0, which chooses its variant while it runs.
import { BigNumber, type BigNumberLike } from 'openssl-bignumber';
import { battleNetV1, battleNetV2, classic } from 'openssl-bignumber/srp6';

declare const flag: boolean;
declare const text: string;

await (flag ? battleNetV2 : classic).answerChallenge('a', 'b', JSON.parse(text));

declare function receive<Packet>(): Packet;
classic.answerChallenge('a', 'b', receive());
await battleNetV2.answerChallenge('a', 'b', receive());

for (const variant of [classic, battleNetV1, battleNetV2]) {
  const row = await variant.register('a', 'b');
  await variant.checkPassword('a', 'b', row);
  await variant.resumeLogin((await variant.startLogin('a', row)).save());
  await variant.answerChallenge('a', 'b', JSON.parse(text), { privateKey: 1 });
}

export const hex = (value: BigNumberLike | Date): string =>
  value instanceof Date ? value.toString() : value.toString(16);

// A method may be a callback, whatever the type of the key.
const x = new BigNumber(255);
export const texts: string[] = [2, 16, 10].map(x.toString, x);
export const numbers: BigNumber[] = ['1', 2, 3n].map(BigNumber.from);
new Map([['radix', 2]]).forEach(x.toString, x);
new Map([['key', '2']]).forEach(BigNumber.from);

// An overload would break these.
(flag ? BigNumber.from : BigInt)('1');
(flag ? BigNumber : Buffer).from('1');
export class Hex extends BigNumber {
  override toString(radix = 16, upper = false): string {
    return upper ? super.toString(radix).toUpperCase() : super.toString(radix);
  }
}
