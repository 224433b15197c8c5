// Times calls that differ only in a secret, to see whether the time tells them apart.
import { pbkdf2Sync, randomBytes, randomInt } from 'node:crypto';
import { BigNumber } from 'openssl-bignumber';
import { battleNetV2, classic } from 'openssl-bignumber/srp6';
import { operands } from './mod-exp';
import { bigintModExp } from './peers';
import type { Row } from './race';
import { leakageRow, nanosecondsSince, type Sample } from './welch';

const NAME = 'PLAYER';

/** Calls `power` with one fixed exponent and with random ones, in random order. */
function timePowers(
  bits: number,
  count: number,
  power: (exponent: BigNumber) => unknown,
): Sample[] {
  // The fixed exponent is a one and then zeros: the least work for code that skips zero bits. Both
  // groups are made the same way, so that their layout in memory is the same.
  const inputs = Array.from({ length: count }, () => {
    const isFixed = randomInt(2) === 0;
    const bytes = BigNumber.random(bits).toBytesBE(bits / 8);
    if (isFixed) bytes.fill(0);
    bytes.writeUInt8(bytes.readUInt8() | 0x80);
    return { isFixed, exponent: BigNumber.fromBytesBE(bytes) };
  });
  for (const { exponent } of inputs.slice(0, count / 10)) power(exponent);
  return inputs.map(({ isFixed, exponent }) => {
    const start = process.hrtime.bigint();
    power(exponent);
    return { time: nanosecondsSince(start), isInFirstGroup: isFixed };
  });
}

function modExpRow(bits: number, count: number, generator?: bigint): Row {
  const { base, modulus } = operands(bits, generator);
  // The control always has a full-size base, because multiplying by a tiny base is too fast to leak.
  const fullBase = operands(bits).base.toBigInt();
  return leakageRow(
    `modExp, ${bits} bits${generator ? `, base ${generator}` : ''}`,
    timePowers(bits, count, (exponent) => base.modExp(exponent, modulus)),
    timePowers(bits, count / 20, (exponent) =>
      bigintModExp(fullBase, exponent.toBigInt(), modulus.toBigInt()),
    ),
  );
}

/** B is below 3v just if the sum 3v + g^b was reduced. With 3v = N / 2, that is half of all logins. */
function classicChallengeRow(count: number): Row {
  const { N, g } = classic;
  const v = N.div(6);
  const threeV = v.mul(3);
  const credentials = { salt: randomBytes(32), verifier: v.toBytesLE(32) };
  const timeChallenges = (publicKey: () => Buffer): Sample[] =>
    Array.from({ length: count }, () => {
      const start = process.hrtime.bigint();
      const B = publicKey();
      return { time: nanosecondsSince(start), isInFirstGroup: BigNumber.fromBytesLE(B).lt(threeV) };
    });
  return leakageRow(
    'classic startLogin, by whether B is below 3v',
    timeChallenges(() => classic.startLogin(NAME, credentials).publicKey),
    timeChallenges(() => g.modExp(BigNumber.random(256), N).modAdd(threeV, N).toBytesLE(32)),
  );
}

/** A server chooses the salt, and with it the sign of the password's hash. */
async function battleNetAnswerRow(count: number): Promise<Row> {
  const { N, g } = battleNetV2;
  const server = await battleNetV2.startLogin(NAME, await battleNetV2.register(NAME, NAME));
  const { publicKey, username, iterations } = server;
  const ours: Sample[] = [];
  const control: Sample[] = [];
  while (ours.length < count) {
    const salt = randomBytes(32);
    const hash = pbkdf2Sync(`${username}:${NAME}`, salt, iterations, 64, 'sha512');
    const key = BigNumber.fromSignedBytesBE(hash);
    const isInFirstGroup = key.isNegative();

    let start = process.hrtime.bigint();
    await battleNetV2.answerChallenge(NAME, NAME, { salt, publicKey });
    ours.push({ time: nanosecondsSince(start), isInFirstGroup });

    start = process.hrtime.bigint();
    g.modExp(key.mod(N.sub(1)), N);
    control.push({ time: nanosecondsSince(start), isInFirstGroup });
  }
  return leakageRow("v2 answerChallenge, by the sign of the password's hash", ours, control);
}

export async function* leakage(): AsyncGenerator<Row> {
  yield modExpRow(256, 200_000);
  yield modExpRow(256, 200_000, 7n);
  yield modExpRow(1024, 20_000);
  yield modExpRow(1024, 20_000, 2n);
  yield classicChallengeRow(300_000);
  yield await battleNetAnswerRow(1000);
}
