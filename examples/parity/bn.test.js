// bn.js against OpenSSL, as a jest test. Copy it, and put your own library in BN's place.
const BN = require('bn.js');
const { checkParity, SKIP } = require('openssl-bignumber/parity');

const to = (a) => new BN(a.toString(16), 16);
// A bigint has no -0, so BigInt would mend that fault unseen.
const from = (x) => (x.isZero() && x.isNeg() ? '-0' : BigInt(x.toString()));

const port = {
  BN_add: (a, b) => from(to(a).add(to(b))),
  BN_sub: (a, b) => from(to(a).sub(to(b))),
  BN_mul: (a, b) => from(to(a).mul(to(b))),
  BN_div: (a, b) => ({ quotient: from(to(a).div(to(b))), remainder: from(to(a).mod(to(b))) }),
  BN_nnmod: (a, m) => from(to(a).umod(to(m).abs())),
  BN_add_word: (a, w) => (w < 2n ** 26n ? from(to(a).addn(Number(w))) : SKIP),
  BN_cmp: (a, b) => to(a).cmp(to(b)),
  BN_num_bits: (a) => to(a).bitLength(),
  BN_lshift: (a, n) => from(to(a).shln(n)),
  BN_rshift: (a, n) => from(to(a).shrn(n)),
  BN_lebin2bn: (bytes) => from(new BN(bytes, 'le')),
  BN_bn2bin: (a) => to(a).toBuffer(),
  BN_bn2hex: (a) => to(a).toString(16, 2).toUpperCase(),
};

test("bn.js gives OpenSSL's answers", async () => {
  // Each names its region, so that it cannot hide a fault elsewhere.
  const allow = [
    'BN_lshift:refused:negative', // It shifts no negative number.
    'BN_rshift:refused:negative',
    'BN_bn2bin:value:zero', // Zero is one byte, where OpenSSL writes none.
    'BN_bn2hex:value:zero', // Zero is "00", where OpenSSL writes "0".
  ];
  const report = await checkParity(port, { allow });
  expect(report.warnings).toEqual([]);
  // As text, so that a failure prints the report.
  expect(String(report)).toMatch(/^OK: 0 differences and 4 allowed/m);
}, 60_000);
