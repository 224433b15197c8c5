// The forms in which a JavaScript port gets bytes, and may return them.
import { BigNumber } from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import { checkClass, checkParity } from 'openssl-bignumber/parity';
import { sized, sweep } from '../../support/sweeps';
import { withMethods } from '../class/small-class';

const bytesOf = (x, size, little) => new BigNumber(x.value).toByteVector(size, little);
const reading = (take) => ({
  setBinary(bytes, little) {
    this.put((little ? raw.BN_lebin2bn : raw.BN_bin2bn)(take(bytes)));
  },
});

async function differencesOf(methods) {
  const only = sized(Object.keys(methods), undefined);
  return (await checkClass(withMethods(methods), { cases: 200, only })).differences;
}

// prettier-ignore
test.each([
  ['setBinary', 'reads the whole buffer', 'value', reading((bytes) => new Uint8Array(bytes.buffer))],
  ['setBinary', 'ignores the offset', 'value', reading((bytes) => new Uint8Array(bytes.buffer, 0, bytes.length))],
  ['setBinary', 'ignores the length', 'value', reading((bytes) => new Uint8Array(bytes.buffer, bytes.byteOffset))],
  ['setBinary', 'needs aligned bytes', 'refused', reading((bytes) => bytes.subarray(new Uint16Array(bytes.buffer, bytes.byteOffset, 0).length))],
  ['getBytes', 'ignores the offset', 'value', { getBytes(buffer, size, little) { new Uint8Array(buffer.buffer).set(bytesOf(this, size, little)); } }],
])('a %s that %s of a view is found', async (operation, _, kind, methods) => {
  expect(await differencesOf(methods)).toMatchObject([
    { operation, kind, note: expect.stringContaining('byteOffset'), inLogin: {} },
  ]);
});

test('a function that ignores the offset of a view is found', async () => {
  const BN_bin2bn = (bytes) => raw.BN_bin2bn(new Uint8Array(bytes.buffer, 0, bytes.length));
  expect((await checkParity({ BN_bin2bn }, { cases: 40 })).differences).toMatchObject([
    { note: expect.stringContaining('byteOffset') },
  ]);
});

test.each([
  ['with or without a view', (bytes) => bytes.subarray(1)],
  ['only without a view', (bytes) => (bytes.byteOffset === 0 ? bytes.subarray(1) : bytes)],
])('a fault that shows %s is found, and gets no note on views', async (_, take) => {
  const [difference] = await differencesOf(reading(take));
  expect([difference.operation, difference.note]).toEqual(['setBinary', undefined]);
});

const returning = (convert) => ({
  toByteVector(size, little) {
    return convert(bytesOf(this, size, little));
  },
});

test.each([
  ['a plain array', (bytes) => [...bytes]],
  ['an array of signed bytes', (bytes) => [...new Int8Array(bytes)]],
  ['a frozen array', (bytes) => Object.freeze([...bytes])],
  ['an Int8Array', (bytes) => new Int8Array(bytes)],
])('bytes may be returned as %s', async (_, convert) => {
  expect(await differencesOf(returning(convert))).toEqual([]);
  const BN_bn2bin = (a) => convert(raw.BN_bn2bin(a));
  expect((await checkParity({ BN_bn2bin }, { cases: 200 })).ok).toBe(true);
});

test.each([
  ['-129 for 127', (bytes) => [...bytes].map((byte) => (byte === 127 ? -129 : byte))],
  ['numbers above 255', (bytes) => [...bytes].map((byte) => byte + 256)],
  ['fractions', (bytes) => [...bytes].map((byte) => byte + 0.5)],
  ['text', (bytes) => [...bytes].map(String)],
  [
    'holes for zeros',
    (bytes) =>
      bytes.reduce(
        (array, byte, i) => (byte ? Object.assign(array, { [i]: byte }) : array),
        Array(bytes.length),
      ),
  ],
])('an array with %s is a difference', async (_, convert) => {
  expect(await differencesOf(returning(convert))).toMatchObject([
    { operation: 'toByteVector', kind: 'value' },
  ]);
});

sweep.each([Array, Int8Array])(
  'a %p that the object keeps is found by a sequence',
  async (Type) => {
    const methods = {
      toByteVector(size, little) {
        return ((this.arrays ??= {})[[this.value, size, little]] ??= Type.from(
          bytesOf(this, size, little),
        ));
      },
    };
    const { differences } = await checkClass(withMethods(methods), { cases: 200 });
    expect(differences).toMatchObject([{ note: expect.stringContaining('shares state') }]);
  },
);
