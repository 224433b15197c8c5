// Runs in a project that has installed the tarball: parity, logins, async calls and workers.
// Copy it there with test/data/logins.json.
// It reports through a file, since Wine cannot give Node a pipe.
import { deepStrictEqual as same, throws } from 'node:assert';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';

let BigNumber, raw, srp6, world, checkParity;

async function load() {
  ({ BigNumber } = await import('openssl-bignumber'));
  raw = await import('openssl-bignumber/openssl');
  srp6 = await import('openssl-bignumber/srp6');
  world = await import('openssl-bignumber/world');
  ({ checkParity } = await import('openssl-bignumber/parity'));
}

const n = (value) => new BigNumber(value);
const hex = (text) => Buffer.from(text, 'hex');
const abs = (a) => (a < 0n ? -a : a);
const mod = (a, m) => ((a % m) + abs(m)) % abs(m);
const power = (a, e, m) =>
  [...e.toString(2)].reduce((r, bit) => mod(r * r * (bit === '1' ? a : 1n), m), 1n);
const seeded = (seed, bits) =>
  BigInt(
    `0x${createHash('shake256', { outputLength: bits / 8 })
      .update(`${seed}`)
      .digest('hex')}`,
  ) |
  (1n << BigInt(bits - 1)) |
  1n;

function parity() {
  // Either side of 32 and 64 bits: a long has 32 bits on Windows, and BN_ULONG has 64.
  const edges = [0n, 31n, 32n, 63n, 64n, 128n].flatMap((k) =>
    [-1n, 0n, 5n].map((d) => (1n << k) + d),
  );
  const values = [...edges, seeded(1, 256), seeded(2, 4104)].flatMap((a) => [a, -a]);
  for (const a of values) {
    const word = abs(a) >> 64n ? 2n ** 64n - 1n : abs(a);
    const bits = a === 0n ? 0 : abs(a).toString(2).length;
    same(
      [raw.BN_get_word(a), raw.BN_set_word(word), n(a).asDwordUnsigned()],
      [word, word, Number(word % 2n ** 32n)],
    );
    same([n(a).getNumBits(), raw.BN_num_bits(a)], [bits, bits]);
    same([n(a).asHexStr(), n(a).asDecStr()], [raw.BN_bn2hex(a), raw.BN_bn2dec(a)]);
    same([raw.BN_hex2bn(a.toString(16)).value, raw.BN_dec2bn(`${a}`).value], [a, a]);
    same(
      [n(a).toByteVector(520, true), n(a).toByteVector(520, false)],
      [raw.BN_bn2lebinpad(a, 520), raw.BN_bn2binpad(a, 520)],
    );
    same(
      BigNumber.fromBytesBE(raw.BN_bn2binpad(a, 520)),
      n(raw.BN_lebin2bn(n(abs(a)).toBytesLE())),
    );
    for (const b of values.filter(Boolean)) {
      const expected = [a + b, a * b, a / b, mod(a, b), power(a, 65537n, b)];
      same(
        [n(a).add(b), n(a).mul(b), n(a).div(b), n(a).mod(b), n(a).modExp(65537, b)],
        expected.map(n),
      );
      same(
        [
          raw.BN_add(a, b),
          raw.BN_mul(a, b),
          raw.BN_div(a, b).quotient,
          raw.BN_nnmod(a, b),
          raw.BN_mod_exp(a, 65537n, b),
        ],
        expected,
      );
    }
  }
  for (const bits of [256, 1024, 1536, 2048]) {
    const [a, e, m] = [1, 2, 3].map((seed) => seeded(seed, bits));
    same(n(a).modExp(e, m), n(power(a, e, m)));
  }
  // Enough uses of one generator to reach its table.
  for (let i = 0, m = seeded(3, 256); i < 80; i++) {
    same(n(7).modExp(seeded(i, 256), m), n(power(7n, seeded(i, 256), m)));
  }
  throws(() => raw.BN_div(1n, 0n), { reason: 'div by zero' });
  throws(() => n(2).modInverse(4), { code: 'ERR_BN_NO_INVERSE' });
  throws(() => n(696).modSqrt(697), { code: 'ERR_BN_NO_ROOT' });
  same(
    [n(0).setRand(152).getNumBits(), BigNumber.generatePrime(96).isProbablePrime()],
    [152, true],
  );
}

// Past 4096 bits an operand no longer fits the addon's first buffer, and hosts differ in how they say so.
function largeOperands() {
  same(n(3).modExp(2, 2n ** 4200n + 7n), n(9));
  for (const bits of [4032, 4096, 4104, 4160, 8192, 32_768, 1_000_000]) {
    const a = seeded(bits, bits);
    same(
      [raw.BN_add(-a, 1n), raw.BN_num_bits(a), n(2n ** BigInt(bits)).getNumBits()],
      [1n - a, bits, bits + 1],
    );
    same(BigNumber.fromBytesLE(n(a).toBytesLE()), n(a));
  }
}

async function parityKit() {
  const port = {
    BN_mul: (a, b) => a * b,
    BN_nnmod: mod,
    BN_mod_mul: (a, b, m) => mod(a * b, m),
    BN_add_word: (a, w) => a + w,
    BN_mod_word: (a, w) => abs(a) % w,
    BN_rshift: (a, bits) => a >> BigInt(bits),
    BN_rand: raw.BN_rand,
  };
  const { differences } = await checkParity(port, { cases: 300 });
  same(
    differences.map(({ operation, kind }) => `${operation}:${kind}`),
    ['BN_rshift:value', 'BN_rshift:accepted'],
  );

  // Every function runs, and a seed gives the same cases and answers everywhere.
  const digest = createHash('sha1');
  const isRandom = /rand|generate|sqrt|version/;
  const record =
    (name) =>
    (...args) => {
      const result = raw[name](...args);
      digest.update(
        JSON.stringify([name, args, isRandom.test(name) || result], (_, value) =>
          typeof value === 'bigint' ? `${value}` : value,
        ),
      );
      return result;
    };
  const names = Object.keys(raw).filter((name) => /^(BN_[a-z]|OpenSSL_)/.test(name));
  const report = await checkParity(Object.fromEntries(names.map((name) => [name, record(name)])), {
    cases: 12,
  });
  same([report.ok, digest.digest('hex')], [true, '7ed55e909b04ba78ab3a7748ddf6433eb287d03e']);
}

async function logins() {
  for (const [name, cases] of Object.entries(JSON.parse(readFileSync('logins.json', 'utf8')))) {
    const read = name === 'classic' ? hex : n;
    for (const known of cases) {
      const account = known.email ?? known.username;
      const credentials = await srp6[name].register(account, known.password, {
        salt: hex(known.salt),
      });
      const server = await srp6[name].startLogin(account, credentials, { privateKey: n(known.b) });
      same((await server.verify(read(known.A), read(known.M1)))?.serverProof, read(known.M2));
    }
  }
}

function headers() {
  const [server, client] = ['server', 'client'].map((side) =>
    world.headerCipher(Buffer.alloc(40, 1), { version: '3.3.5', side }),
  );
  same(client.decrypt(server.encrypt(hex('00033b00'))), hex('00033b00'));
}

async function offTheLoop() {
  const jobs = Array.from({ length: 9 }, (_, i) => ({
    base: seeded(i, 1024),
    exponent: seeded(-i, 1024),
    modulus: seeded('m', 1024),
  }));
  same(
    await BigNumber.modExpBatch(jobs),
    jobs.map(({ base, exponent, modulus }) => n(power(base, exponent, modulus))),
  );
  same(await (await BigNumber.generatePrimeAsync(96)).isProbablePrimeAsync(), true);
  same(await n(2n ** 64n).nextPrimeAsync(), n(2n ** 64n + 13n));
  const search = BigNumber.generatePrimeAsync(4096, {
    safe: true,
    signal: AbortSignal.timeout(20),
  });
  same(await search.catch(({ name }) => name), 'TimeoutError');
}

async function workers() {
  const script = `
    const { BigNumber } = require('openssl-bignumber');
    require('node:assert').throws(() => new BigNumber(2).modInverse(4));
    const again = () => new BigNumber(4).modExpAsync(13, 497).then((result) => {
      require('node:worker_threads').parentPort.postMessage(String(result));
      again();
    });
    again();`;
  for (let i = 0; i < 2; i++) {
    const worker = new Worker(script, { eval: true });
    same(await once(worker, 'message'), ['445']);
    await worker.terminate();
  }
}

/** Every Buffer owns its memory, and a login leaves nothing in Node's pool. */
async function buffers() {
  for (const name of ['classic', 'battleNetV1', 'battleNetV2']) {
    // Not a literal: a new pool is made of freed memory, which may hold the text of this file.
    const password = `${seeded(name, 40)}`;
    const pools = [Buffer.allocUnsafe(8)];
    const row = await srp6[name].register('alice', password);
    const server = await srp6[name].startLogin('alice', row);
    pools.push(Buffer.allocUnsafe(8));
    const texts = pools.map(({ buffer }) => Buffer.from(buffer).toString('latin1'));
    same([name, texts.some((text) => text.includes(`:${password}`))], [name, false]);
    const returned = [row.salt, row.verifier, server.salt, n(5).toBytesLE(32)];
    same(
      returned.filter(({ buffer, length }) => buffer.byteLength !== length),
      [],
    );
  }
}

/** The platform, the runtime and the binary that really ran. */
function whatRan() {
  const host = ['bun', 'deno', 'node'].find((name) => process.versions[name]);
  const binaries = Object.keys(createRequire(import.meta.url).cache)
    .filter((path) => path.endsWith('.node'))
    .map((path) => path.split(/[\\/]/).slice(-2).join('/'));
  return `${process.platform}-${process.arch} ${host} ${process.versions[host]} ${binaries.join()}`;
}

let report;
try {
  // Workers come first too: while only they hold the addon, it is unloaded when each one ends.
  for (const check of [
    workers,
    load,
    parity,
    largeOperands,
    parityKit,
    logins,
    buffers,
    headers,
    offTheLoop,
    workers,
  ])
    await check();
  report = whatRan();
} catch (error) {
  report = error.stack;
  process.exitCode = 1;
}
writeFileSync('report.txt', report);
