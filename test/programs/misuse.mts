// Mistakes that TypeScript must refuse.
import { BigNumber } from 'openssl-bignumber';
import { classic } from 'openssl-bignumber/srp6';

const { salt, verifier } = classic.register('a', 'b');
const row = { salt, verifier };

// @ts-expect-error: a row is not bytes
BigNumber.fromBytesLE({ salt, verifier });
// @ts-expect-error: nor is it in a variable
BigNumber.fromBytesLE(row);
// @ts-expect-error: a number is not bytes
BigNumber.fromBytesLE(new BigNumber(1));
// @ts-expect-error: text is not bytes
BigNumber.fromBytesLE('01');
// @ts-expect-error: what JSON leaves of a Uint8Array has no length
BigNumber.fromBytesLE({ 0: 1, length: 1 });
// @ts-expect-error: from would ignore the radix
BigNumber.from('10', 16);
// @ts-expect-error: byte order has no default
new BigNumber(salt);
// @ts-expect-error: a result is a Buffer, and not `any`
salt.toUpperCase();
// @ts-expect-error: a challenge may have more fields, but not fewer
classic.answerChallenge('a', 'b', { salt, public_B: verifier });
