// The class on the numbers of a real RSA key, with node:crypto as the reference.
import { constants, generateKeyPairSync, privateEncrypt } from 'node:crypto';
import { BigNumber } from 'openssl-bignumber';

const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
const jwk = privateKey.export({ format: 'jwk' });
const PARTS = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'];
const key = Object.fromEntries(PARTS.map((part) => [part, BigNumber.fromBase64Url(jwk[part])]));

test('a 1024-bit modulus is 128 bytes, and 129 only with a sign', () => {
  expect(key.n.toBytesBE()).toEqual(Buffer.from(jwk.n, 'base64url'));
  expect([key.n.toBytesBE().length, key.n.toSignedBytesBE().length]).toEqual([128, 129]);
  expect(
    privateKey.export({ type: 'pkcs1', format: 'der' }).includes(key.n.toSignedBytesBE()),
  ).toBe(true);
});

test("a private exponent that is a byte short pads to the key's size", () => {
  const short = key.d.asUintN(1016).withBit(1015, true);
  expect(short.toBytesBE()).toHaveLength(127);
  expect(short.toBytesBE(128)).toEqual(Buffer.concat([Buffer.of(0), short.toBytesBE()]));
});

test.each(PARTS)('the JWK value %s round-trips', (part) => {
  expect(key[part].toBase64Url()).toBe(jwk[part]);
});

test("the key rebuilt from its primes gives node:crypto's results", () => {
  const { p, q, e } = key;
  const d = e.modInverse(p.sub(1).lcm(q.sub(1)));
  expect([p.mul(q), d.mod(p.sub(1)), d.mod(q.sub(1)), q.modInverse(p)]).toEqual([
    key.n,
    key.dp,
    key.dq,
    key.qi,
  ]);

  const message = BigNumber.randomBelow(key.n);
  const signature = privateEncrypt(
    { key: privateKey, padding: constants.RSA_NO_PADDING },
    message.toBytesBE(128),
  );
  expect(message.modExp(d, key.n).toBytesBE(128)).toEqual(signature);
  expect(BigNumber.fromBytesBE(signature).modExp(e, key.n)).toEqual(message);
});
