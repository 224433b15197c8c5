// The two promises: released names stay, and what a release wrote reads back.
// The files in data/ record releases. Add to them, and never change what is there.
import * as main from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import * as srp6 from 'openssl-bignumber/srp6';
import released from './data/released-names.json';
import savedLogins from './data/saved-logins-v1.json';
import stored from './data/stored-v1.json';

const { BigNumber } = main;
const hex = (text) => Buffer.from(text, 'hex');

const OWNERS = {
  'openssl-bignumber': main,
  'openssl-bignumber/openssl': raw,
  'openssl-bignumber/srp6': srp6,
  'BigNumber.prototype': BigNumber.prototype,
  ...main,
  ...srp6,
};

test.each(Object.entries(released))('%s has every name that was released', (owner, names) => {
  expect(names.filter((name) => OWNERS[owner][name] === undefined)).toEqual([]);
});

describe('format version 1', () => {
  const FORMS = {
    decimal: [BigNumber.from, (x) => x.asDecStr()],
    hex: [(text) => new BigNumber(text), (x) => x.asHexStr()],
    json: [BigNumber.from, (x) => x.toJSON()],
    signedBE: [(text) => BigNumber.fromSignedBytesBE(hex(text)), (x) => x.toSignedBytesBE()],
    signedLE: [(text) => BigNumber.fromSignedBytesLE(hex(text)), (x) => x.toSignedBytesLE()],
    bytesBE: [(text) => BigNumber.fromBytesBE(hex(text)), (x) => x.toBytesBE()],
    bytesLE: [(text) => BigNumber.fromBytesLE(hex(text)), (x) => x.toByteVector(40, true)],
    base64Url: [BigNumber.fromBase64Url, (x) => x.toBase64Url()],
  };

  test.each(stored.numbers)('$decimal reads back, and is written as before', (forms) => {
    const number = new BigNumber(BigInt(forms.decimal));
    for (const [form, text] of Object.entries(forms)) {
      const [read, write] = FORMS[form];
      expect([form, read(text), write(number).toString('hex')]).toEqual([form, number, text]);
    }
    expect([BigNumber.fromHex(forms.hex), new BigNumber(forms.json)]).toEqual([number, number]);
  });

  test.each(stored.accounts)('$variant: $name logs in', async ({ name, password, ...account }) => {
    const variant = srp6[account.variant];
    const credentials = { salt: hex(account.salt), verifier: hex(account.verifier) };
    const server = await variant.startLogin(name, credentials);
    const client = await variant.answerChallenge(name, password, server);
    expect(await server.verify(client.publicKey, client.proof)).not.toBeNull();
    expect(await variant.checkPassword(name, password, credentials)).toBe(true);
    expect(await variant.register(name, password, credentials)).toEqual(credentials);
    if (account.mangos) {
      expect(srp6.fromMangosRow(account.mangos)).toEqual(credentials);
      expect(srp6.toMangosRow(credentials)).toEqual(account.mangos);
    }
  });
});

test.each(savedLogins)(
  'a saved $variant login of format 1 goes on',
  async ({ variant, saved, A, M1, M2 }) => {
    const read = variant === 'classic' ? hex : BigNumber.from;
    const server = await srp6[variant].resumeLogin(saved);
    expect((await server.verify(read(A), read(M1))).serverProof).toEqual(read(M2));
  },
);
