// A jest test that checks bn.js against OpenSSL. Copy it, and replace bn.js with your own library.
const BN = require('bn.js');
const { checkParity, SKIP } = require('openssl-bignumber/parity');

// The kit passes bigints and expects bigints.
const toBN = (a) => new BN(a.toString(16), 16);
// A negative zero is a bug. It is returned as text, because a bigint would hide it.
const fromBN = (x) => (x.isZero() && x.isNeg() ? '-0' : BigInt(x.toString()));

const port = {
  BN_add: (a, b) => fromBN(toBN(a).add(toBN(b))),
  BN_sub: (a, b) => fromBN(toBN(a).sub(toBN(b))),
  BN_mul: (a, b) => fromBN(toBN(a).mul(toBN(b))),
  BN_div: (a, b) => ({
    quotient: fromBN(toBN(a).div(toBN(b))),
    remainder: fromBN(toBN(a).mod(toBN(b))),
  }),
  BN_nnmod: (a, m) => fromBN(toBN(a).umod(toBN(m).abs())),
  // addn takes at most 26 bits, so SKIP leaves out the test cases with a larger word.
  BN_add_word: (a, w) => (w < 2n ** 26n ? fromBN(toBN(a).addn(Number(w))) : SKIP),
  BN_cmp: (a, b) => toBN(a).cmp(toBN(b)),
  BN_num_bits: (a) => toBN(a).bitLength(),
  BN_lshift: (a, n) => fromBN(toBN(a).shln(n)),
  BN_rshift: (a, n) => fromBN(toBN(a).shrn(n)),
  BN_lebin2bn: (bytes) => fromBN(new BN(bytes, 'le')),
  BN_bn2bin: (a) => toBN(a).toBuffer(),
  BN_bn2hex: (a) => toBN(a).toString(16, 2).toUpperCase(),
};

test("bn.js gives OpenSSL's results", async () => {
  // The known differences, as operation:kind:region. The region limits each entry to negative or
  // zero inputs, so that it cannot hide a bug on other inputs.
  const allow = [
    'BN_lshift:refused:negative', // bn.js refuses to shift a negative number.
    'BN_rshift:refused:negative',
    'BN_bn2bin:value:zero', // For zero, bn.js writes one byte and OpenSSL writes none.
    'BN_bn2hex:value:zero', // For zero, bn.js writes "00" and OpenSSL writes "0".
  ];
  const report = await checkParity(port, { allow });
  expect(report.warnings).toEqual([]);
  // This tests the text instead of report.ok, so that jest prints the whole report on a failure.
  expect(String(report)).toMatch(/^OK: 0 differences and 4 allowed/m);
}, 60_000);
