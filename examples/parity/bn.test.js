// bn.js against OpenSSL, as a jest test. Copy it, and put your own class in BN's place.
const BN = require('bn.js');
const { checkParity } = require('openssl-bignumber/parity');

const to = (a) => new BN(a.toString(16), 16);
const from = (x) => BigInt(x.toString());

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

test("bn.js gives OpenSSL's answers", async () => {
  const allow = [
    'BN_lshift:refused', // It shifts no negative number.
    'BN_rshift:refused',
    'BN_bn2bin:value', // Zero is one byte, where OpenSSL writes none.
    'BN_bn2hex:value', // Zero is "00", where OpenSSL writes "0".
  ];
  const report = await checkParity(port, { allow });
  // As text, so that a failure prints the report.
  expect(String(report)).toMatch(/^OK: 0 differences and 4 allowed/m);
}, 60_000);
