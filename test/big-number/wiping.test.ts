// What an evicted modulus leaves in the C heap. It takes Linux and glibc's own allocator to look.
import { readFileSync } from 'node:fs';
import { BN_mod_inverse } from 'openssl-bignumber/openssl';
import { seeded } from '../support/arbitraries';
import { printed, runScript } from '../support/child';

const canLook =
  process.platform === 'linux' &&
  !process.env.LD_PRELOAD &&
  readFileSync('/proc/self/maps', 'utf8').includes('libc.so.6');

(canLook ? test : test.skip)(
  'eviction wipes the table and n0, which each give the modulus away',
  () => {
    const modulus = seeded('secret', 256) | 1n;
    const n0 = 2n ** 64n - BN_mod_inverse(modulus, 2n ** 64n);
    const firstEntry = BigInt.asUintN(64, (2n ** 256n % modulus) >> 64n);
    // The words go in inverted, so that looking for them does not put them there.
    const script = `
    const fs = require('node:fs');
    const copy = new BigUint64Array(2 ** 24);
    function look() {
      const [, start, end] = /(\\w+)-(\\w+) .*\\[heap\\]/.exec(fs.readFileSync('/proc/self/maps', 'utf8'));
      const size = fs.readSync(fs.openSync('/proc/self/mem'), copy, 0, parseInt(end, 16) - parseInt(start, 16), parseInt(start, 16));
      const heap = copy.subarray(0, size / 8);
      return [${~n0}n, ${~firstEntry}n].map((word) => heap.includes(BigInt.asUintN(64, ~word)));
    }
    const use = (m) => new BigNumber(7).modExp(m, m);
    for (let i = 0; i < 64; i++) use(${modulus}n);
    for (let i = 1n; i < 8n; i++) use(2n ** 70n + 2n * i + 1n);
    const before = look();
    use(2n ** 70n + 1n);
    console.log(before.join(), look().join());`;
    // A large heap from the start. If V8 maps memory in its way, malloc goes on elsewhere.
    const env = { MALLOC_TOP_PAD_: String(2 ** 24) };
    expect(runScript(script, [], env)).toEqual(printed('true,true false,false'));
  },
);
