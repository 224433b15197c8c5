import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import * as srp6 from 'openssl-bignumber/srp6';
import { printed, runScript } from '../support/child';
import { failure } from '../support/errors';
import { sized } from '../support/sweeps';

const VARIANTS = ['classic', 'battleNetV1', 'battleNetV2'];
const DAMAGED = failure('SRP6_INVALID_SAVED_LOGIN');
const USED = { code: 'ERR_SRP6_ALREADY_VERIFIED' };

const withChecksum = (body) =>
  `${body}.${createHash('sha256').update(body).digest('hex').slice(0, 32)}`;

describe.each(VARIANTS)('%s', (name) => {
  const variant = srp6[name];
  const resume = async (saved) => variant.resumeLogin(saved);
  const start = async (options?) =>
    variant.startLogin('zoë.1', await variant.register('zoë.1', 'pw'), options);

  test('a login goes on in another process', async () => {
    const server = await start();
    const client = await variant.answerChallenge('zoë.1', 'pw', server);
    const text = (value) => value.toString(name === 'classic' ? 'hex' : 16);
    const script = `
      const read = (text) => ${name === 'classic' ? "Buffer.from(text, 'hex')" : 'text'};
      Promise.resolve(require('openssl-bignumber/srp6').${name}.resumeLogin('${server.save()}'))
        .then((server) => server.verify(read('${text(client.publicKey)}'), read('${text(client.proof)}')))
        .then(({ serverProof }) => console.log(serverProof.toString(${name === 'classic' ? "'hex'" : 16})));`;
    const run = runScript(script);
    expect(run).toEqual(printed(expect.any(String)));
    expect(
      client.verify(name === 'classic' ? Buffer.from(run.stdout, 'hex') : run.stdout),
    ).not.toBeNull();
  });

  test('a resumed server shows the same challenge, and refuses a wrong password', async () => {
    const server = await start();
    const shown = JSON.stringify(server);
    server.salt.fill(0);
    const resumed = await resume(`${server.save()}\r\n`);
    expect(JSON.stringify(resumed)).toBe(shown);
    const client = await variant.answerChallenge('zoë.1', 'wrong', resumed);
    expect(await resumed.verify(client.publicKey, client.proof)).toBeNull();
  });

  test.each([
    ['save', 'save'],
    ['save', 'verify'],
    ['verify', 'save'],
  ])('after %s, %s throws', async (first, second) => {
    const server = await start();
    await server[first]();
    await expect((async () => server[second]())()).rejects.toMatchObject(USED);
  });

  test('a server object shows no secret', async () => {
    const server = await start({ privateKey: 0x1234567890abcdefn });
    const shown = JSON.stringify(server) + inspect(server, { showHidden: true, depth: 9 });
    expect(
      [shown, server.save()].map((text) => /1234567890abcdef|1311768467294899695/i.test(text)),
    ).toEqual([false, true]);
  });

  test('every cut and every changed character is refused', async () => {
    const saved = (await start()).save();
    for (let i = 0; i < saved.length; i += sized(name === 'classic' ? 1 : 17, 1)) {
      await expect(resume(saved.slice(0, i))).rejects.toEqual(DAMAGED);
      await expect(
        resume(saved.slice(0, i) + (saved[i] === '0' ? '1' : '0') + saved.slice(i + 1)),
      ).rejects.toEqual(DAMAGED);
    }
    await expect(resume(null)).rejects.toEqual(failure('INVALID_TYPE', 'expired'));
    for (const [start, cause] of [
      ['2', 'format version 2'],
      ['100', 'format version 100'],
      ['1000', 'cut or changed'],
      ['x2', 'cut or changed'],
    ]) {
      await expect(resume(start + saved.slice(1))).rejects.toEqual(
        failure('SRP6_INVALID_SAVED_LOGIN', cause),
      );
    }
  });

  test.each([
    ['a zero verifier', 4, '0'],
    ['a verifier of N', 4, variant.N.toString(16)],
    ['a B of N', 6, variant.N.toString(16)],
    ['text before the version', 0, 'x1'],
    ['a field too many', 6, '5.5'],
  ])('so is %s under a right check', async (_, at, field) => {
    const body = (await start()).save().split('.').slice(0, -1).with(at, field).join('.');
    await expect(resume(withChecksum(body))).rejects.toEqual(DAMAGED);
  });

  test.each(VARIANTS.filter((other) => other !== name))(
    '%s names the variant that can read it',
    async (other) => {
      const saved = (await start()).save();
      await expect((async () => srp6[other].resumeLogin(saved))()).rejects.toEqual(
        failure('SRP6_INVALID_SAVED_LOGIN', `use ${name}.resumeLogin`),
      );
    },
  );
});

describe('the format of a saved login whose checksum is right', () => {
  const FIELDS = {
    version: '1',
    variant: 'classic',
    name: '41',
    salt: '01'.repeat(32),
    v: '5',
    b: '6',
    B: '7',
  };
  const bodyWith = (change) => Object.values({ ...FIELDS, ...change }).join('.');
  const resume = (body) => srp6.classic.resumeLogin(withChecksum(body));
  const NOT_FROM_SAVE = failure('SRP6_INVALID_SAVED_LOGIN', 'cut or changed');

  test.each([
    {},
    { name: '' },
    { name: '0a1f', salt: '0a1f'.repeat(16), v: 'a0f', b: 'a0f', B: 'a0f' },
  ])('allows %j', (change) => {
    expect(resume(bodyWith(change)).salt.toString('hex')).toBe(change.salt ?? FIELDS.salt);
  });

  test.each([
    { version: '' },
    { version: '2x' },
    { variant: 'battleNetV3' },
    { salt: '1'.repeat(63) },
    { salt: '1'.repeat(65) },
    { v: '' },
    { b: '' },
    { B: '' },
    ...['name', 'salt', 'v', 'b', 'B'].flatMap((field) =>
      ['`', 'g', 'A'].map((character) => ({ [field]: character + FIELDS[field].slice(1) })),
    ),
  ])('does not allow %j', (change) => {
    expect(() => resume(bodyWith(change))).toThrow(NOT_FROM_SAVE);
  });

  test.each(Object.keys(FIELDS).slice(0, -1))('needs a dot after %s', (field) => {
    const body = bodyWith({ [field]: `${FIELDS[field]}-` }).replace('-.', '-');
    expect(() => resume(body)).toThrow(NOT_FROM_SAVE);
  });
});
