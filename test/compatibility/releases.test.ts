// The two promises: released names stay, and what a release wrote reads back.
// The files in test/data and test/programs record releases. Add to them, and never change what is there.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as main from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import * as parity from 'openssl-bignumber/parity';
import * as srp6 from 'openssl-bignumber/srp6';
import * as world from 'openssl-bignumber/world';
import { readCommandLine } from '../../lib/cli/command-line';
import { LOGINS } from '../../lib/parity/login';
import { MISTAKE_ROWS } from '../../lib/parity/login/mistakes/rows';
import { formatRequest, formatResponse } from '../../lib/parity/ports/protocol';
import released from '../data/released-names.json';
import releasedTypes from '../data/released-types.json';
import savedLogins from '../data/saved-logins-v1.json';
import storedLogins from '../data/stored-logins-v1.json';
import stored from '../data/stored-v1.json';
import { ROWS } from '../parity/rows';
import { printed, ROOT, runNode } from '../support/child';
import { sweep } from '../support/sweeps';

const { BigNumber } = main;
const hex = (text) => Buffer.from(text, 'hex');

const OWNERS = {
  'openssl-bignumber': main,
  'openssl-bignumber/openssl': raw,
  'openssl-bignumber/srp6': srp6,
  'openssl-bignumber/world': world,
  'openssl-bignumber/parity': parity,
  'BigNumber.prototype': BigNumber.prototype,
  ...main,
  ...srp6,
};

beforeAll(async () => {
  for (const name of ['classic', 'battleNetV1', 'battleNetV2']) {
    const server = await srp6[name].startLogin('a', await srp6[name].register('a', 'b'));
    OWNERS[`a ${name} server`] = server;
    OWNERS[`a ${name} client`] = await srp6[name].answerChallenge('a', 'b', server);
  }
  OWNERS['a header cipher'] = world.headerCipher(Buffer.alloc(40, 1), {
    version: '1.12',
    side: 'server',
  });
  OWNERS['a parity report'] = await parity.checkParity({ BN_add: () => 1n }, { cases: 1 });
  OWNERS['a difference'] = OWNERS['a parity report'].differences[0];
  OWNERS["a difference's region"] = OWNERS['a difference'].regions[0];
  OWNERS['a class report'] = await parity.checkClass(BigNumber, { cases: 1 });
  const unpadded = await parity.checkParity({ BN_bn2lebinpad: () => Buffer.of(1) }, { cases: 420 });
  OWNERS['a difference that can break logins'] = unpadded.differences[0];
  const register = () => ({ verifier: Buffer.alloc(32, 1) });
  OWNERS['a login report'] = await parity.checkLogin({ register }, { cases: 10 });
  OWNERS['a login difference'] = OWNERS['a login report'].differences[0];
  OWNERS["a login difference's login"] = OWNERS['a login difference'].login;
  const withNames = (names) => Object.fromEntries(names.map((name) => [name, true]));
  OWNERS['the methods that checkClass checks'] = withNames(OWNERS['a class report'].checked);
  OWNERS['the causes of a login'] = withNames(LOGINS.allowBy.choices);
  OWNERS['the mistakes of a login'] = withNames(MISTAKE_ROWS.map(({ name }) => name));
});

test.each(Object.entries(released))('%s has every name that was released', (owner, names) => {
  expect(names.filter((name) => OWNERS[owner][name] === undefined)).toEqual([]);
});

test.each(Object.entries(releasedTypes))('%s has every type that was released', (layer, names) => {
  const declared = readFileSync(join(ROOT, 'dist', layer, 'index.d.ts'), 'utf8').match(
    /\w+(?=,| })/g,
  );
  expect(declared).toEqual(expect.arrayContaining(names));
});

// test/platforms compiles them with TypeScript 5.6 too.
sweep('a TypeScript program of each release compiles, and the mistakes beside them do not', () => {
  const tsc = require.resolve('typescript/bin/tsc');
  expect(runNode([tsc, '--project', 'test/programs', '--skipLibCheck'])).toEqual(printed(''));
});

test('a class written for version 0.3.0, which skips with its own copy of SKIP, is checked as before', async () => {
  const SKIP = Symbol.for('openssl-bignumber.SKIP');
  class Port {
    setDecStr(text) {
      this.value = BigInt(text);
    }
    asDecStr() {
      return String(this.value);
    }
    addAssign({ value }) {
      if (value < 0n) return SKIP;
      this.value += value || 1n;
    }
  }
  const onProgress = jest.fn();
  const options = {
    only: ['addAssign'],
    allow: ['addAssign:value:zero'],
    seed: 2,
    cases: 50,
    maxBits: 64,
    onProgress,
  };
  const report = await parity.checkClass(Port, options);
  expect([parity.SKIP, report.ok, report.checked, report.skipped > 0]).toEqual([
    SKIP,
    true,
    ['addAssign'],
    true,
  ]);
  expect(report.differences).toMatchObject([
    { operation: 'addAssign', kind: 'value', allowed: true },
  ]);
  expect(onProgress).toHaveBeenCalledWith(expect.objectContaining({ operation: 'addAssign' }));
});

test('each line of the class vectors of format 1 is written as before', () => {
  const lines = readFileSync(join(ROOT, 'test', 'data', 'class-vectors-v1.txt'), 'utf8').match(
    /^\w.*/gm,
  );
  const READERS = {
    'big number': BigInt,
    word: BigInt,
    number: Number,
    text: String,
    bytes: hex,
    flag: (field) => field === '1',
  };
  const rewritten = lines.map((line) => {
    const [name, ...fields] = line.split('\t');
    const { spec, oracle, resultType } = ROWS[name];
    const args = spec.generators.map(({ type }, i) => READERS[type](fields[i]));
    return `${formatRequest({ name, args })}\t${formatResponse(resultType, { result: oracle(...args) })}`;
  });
  expect(rewritten).toEqual(lines);
});

// test/cli and test/parity/ports have the exit codes and a driver's lines.
test.each([
  'check --only BN_add --allow BN_add:value --seed 1 --cases 1 --timeout 1 --json -- driver',
  'vectors --only BN_add --seed 1 --cases 1',
  'check --class --max-bits 64 --allow add:value:zero --module port.js',
  'vectors --class --max-bits 64',
  'check --login --variant battleNetV2 --allow register:value:always -- driver',
  'vectors --login --variant classic',
  'check --login --allow text.nonAscii --module logon-server.js',
  'driver ClassDriver.java',
  'driver logon-server.js --save',
  'build',
  '--help',
  '--version',
])('the command takes %s', (line) => {
  expect(readCommandLine(line.split(' ')).command).toBe(/\w+/.exec(line)[0]);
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

describe.each(storedLogins)(
  'a stored $variant login of format 1 (%#)',
  ({ variant, saved, ...known }) => {
    const read = variant === 'classic' ? hex : BigNumber.fromHex;

    test('goes on, and is saved as before', async () => {
      const server = await srp6[variant].resumeLogin(saved);
      expect(await server.verify(read(known.A), read(known.M1))).toEqual({
        sessionKey: read(known.sessionKey),
        serverProof: read(known.M2),
      });
      expect((await srp6[variant].resumeLogin(saved)).save()).toBe(saved);
    });

    if (variant !== 'classic') return;

    test('has a password hash and a MaNGOS session key that read back, and are written as before', () => {
      const { name, password, passwordHash, sessionKey, mangosSessionKey } = known;
      expect([
        srp6.classic.checkPassword(name, password, srp6.classic.registerFromHash(passwordHash)),
        srp6.classic.passwordHash(name, password),
        srp6.fromMangosSessionKey(mangosSessionKey),
        srp6.toMangosSessionKey(hex(sessionKey)),
      ]).toEqual([true, passwordHash, hex(sessionKey), mangosSessionKey]);
    });
  },
);
