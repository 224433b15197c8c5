// The jest example of version 0.2.0. Users have copied its `allow` entries and its test of the text.
import BN from 'bn.js';
import { checkParity } from 'openssl-bignumber/parity';
import { sized } from '../support/sweeps';

const to = (a) => new BN(a.toString(16), 16);
const from = (x) => BigInt(x.toString());

test('the released jest example still passes', async () => {
  const port = {
    BN_add: (a, b) => from(to(a).add(to(b))),
    BN_sub: (a, b) => from(to(a).sub(to(b))),
    BN_mul: (a, b) => from(to(a).mul(to(b))),
    BN_div: (a, b) => ({ quotient: from(to(a).div(to(b))), remainder: from(to(a).mod(to(b))) }),
    BN_nnmod: (a, m) => from(to(a).umod(to(m).abs())),
    BN_cmp: (a, b) => to(a).cmp(to(b)),
    BN_num_bits: (a) => to(a).bitLength(),
    BN_lshift: (a, n) => from(to(a).shln(n)),
    BN_rshift: (a, n) => from(to(a).shrn(n)),
    BN_lebin2bn: (bytes) => from(new BN(bytes, 'le')),
    BN_bn2bin: (a) => to(a).toBuffer(),
    BN_bn2hex: (a) => to(a).toString(16, 2).toUpperCase(),
  };
  const allow = ['BN_lshift:refused', 'BN_rshift:refused', 'BN_bn2bin:value', 'BN_bn2hex:value'];
  const report = await checkParity(port, { allow, cases: sized(40, undefined) });
  expect(String(report)).toMatch(/^OK: 0 differences and 4 allowed/m);
});
