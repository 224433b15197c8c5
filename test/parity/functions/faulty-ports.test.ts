// Ports with one rare fault each, of the kinds that big-number libraries have had. The default
// options must find every one.
import * as raw from 'openssl-bignumber/openssl';
import { checkParity } from 'openssl-bignumber/parity';
import { abs, bits, gcd, mod } from '../../support/model';
import { sweep } from '../../support/sweeps';

const bit = (i) => 1n << BigInt(i);
const limb = (a, i, width = 64) => BigInt.asUintN(width, abs(a) >> BigInt(width * i));
const ONES = bit(64) - 1n;

/** The real function, but off by one for the arguments and result that `isHit` picks. */
const wrongIf =
  (isHit) =>
  (real) =>
  (...args) => {
    const result = real(...args);
    return isHit(...args, result) ? result + 1n : result;
  };
const changed =
  (change) =>
  (real) =>
  (...args) =>
    change(real(...args), ...args);

function isStrongTo(base, n) {
  let d = n - 1n;
  while (d % 2n === 0n) d /= 2n;
  let x = raw.BN_mod_exp(base, d, n);
  if (x === 1n) return true;
  for (; d < n - 1n; d *= 2n, x = (x * x) % n) if (x === n - 1n) return true;
  return false;
}

function millerRabin(count) {
  const bases = Array.from({ length: 400 }, (_, i) => BigInt(i))
    .filter((p) => raw.BN_check_prime(p))
    .slice(0, count);
  return (real) => (n) =>
    n < 400n || n % 2n === 0n ? real(n) : bases.every((base) => isStrongTo(base, n));
}

/** Whether Knuth's long division must add the divisor back, as it does twice in 2^width digits. */
function addsBack(a, b, width) {
  const size = Math.ceil(bits(b) / width);
  if (size < 3) return false;
  const shift = BigInt(size * width - bits(b));
  const [u, v, dropped] = [abs(a) << shift, abs(b) << shift, BigInt((size - 2) * width)];
  const last = (((u >> BigInt(width)) % v) << BigInt(width)) + limb(u, 0, width);
  return last / v < bit(width) - 1n && (last >> dropped) / (v >> dropped) > last / v;
}

const N = 0x894b645e89e1535bbdad5b8b290650530801b18ebfbf5e8fab3c82872a3e9bb7n;
const limbsOf = (a, base) => (a === 0n ? [] : [...limbsOf(abs(a) / base, base), abs(a) % base]);

const FAULTS = [
  ...[24, 26, 28, 30]
    .map(bit)
    .concat(10n ** 7n, 10n ** 9n, 10n ** 14n)
    .map((base) => [
      'BN_mod',
      `is wrong where both operands start with two full limbs of base ${base}`,
      wrongIf(
        (a, b) =>
          bits(a) < 400 &&
          abs(a) > abs(b) &&
          [a, b].every(
            (x) =>
              x > base ** 2n &&
              limbsOf(x, base)
                .slice(0, 2)
                .every((each) => each === base - 1n),
          ),
      ),
    ]),
  [
    'BN_bn2hex',
    'is wrong for one power of two',
    changed((text, a) => (a === bit(411) ? `0${text}` : text)),
  ],
  ['BN_mod_mul', "is wrong modulo the game's N", wrongIf((_a, _b, m) => m === N)],
  [
    'BN_mod_exp',
    "is wrong modulo secp256k1's p",
    wrongIf((_a, _e, m) => m === bit(256) - bit(32) - 977n),
  ],
  [
    'BN_mul',
    "is wrong in Toom-Cook's range",
    wrongIf((a, b) => bits(a * b) > 10_240 && Math.min(bits(a), bits(b)) > 2560),
  ],
  [
    'BN_add',
    'loses a carry through a word of ones',
    wrongIf(
      (a, b) =>
        a > 0n && b > 0n && limb(a, 0) + limb(b, 0) > ONES && limb(a, 1) + limb(b, 1) === ONES,
    ),
  ],
  [
    'BN_add',
    'loses the carry out of 2048 bits',
    wrongIf((a, b, sum) => bits(a) <= 2048 && bits(b) <= 2048 && bits(sum) === 2049),
  ],
  [
    'BN_add',
    'goes through a double up to 54 bits',
    (real) => (a, b) => (bits(a) < 55 && bits(b) < 55 ? BigInt(Number(a) + Number(b)) : real(a, b)),
  ],
  [
    'BN_sub',
    'loses a borrow through three zero words',
    wrongIf((a, b) => a > bit(256) && b > 0n && a % bit(192) === 0n && b < bit(64)),
  ],
  [
    'BN_mul',
    "is wrong in Karatsuba's unbalanced case",
    wrongIf((a, b) => bits(a) > 2048 && bits(b) > 640 && bits(b) < bits(a) / 2),
  ],
  [
    'BN_mul',
    'is wrong when it squares a large number',
    wrongIf((a, b) => a === b && bits(a) > 1024),
  ],
  [
    'BN_sqr',
    'drops a carry in a column of high words',
    wrongIf(
      (a) => bits(a) === 256 && limb(a, 1) === ONES && limb(a, 2) === ONES && limb(a, 0) !== ONES,
    ),
  ],
  ['BN_mod', 'never adds back, with 32-bit digits', wrongIf((a, b) => addsBack(a, b, 32))],
  ['BN_mod', 'never adds back, with 64-bit digits', wrongIf((a, b) => addsBack(a, b, 64))],
  [
    'BN_div',
    'overflows on the least long over -1',
    changed((r, a, b) => (a === -bit(63) && b === -1n ? { ...r, quotient: a } : r)),
  ],
  [
    'BN_nnmod',
    'gives m for a large negative multiple',
    changed((r, a, m) => (r === 0n && a < -bit(200) && bits(m) > 64 ? abs(m) : r)),
  ],
  [
    'BN_mod_add_quick',
    'does not reduce a sum of exactly m',
    changed((r, a, b, m) => (a + b === m && bits(m) > 64 ? m : r)),
  ],
  [
    'BN_mod_exp',
    'is wrong for a large even modulus',
    wrongIf((_a, _e, m) => m % 2n === 0n && bits(m) > 512),
  ],
  [
    'BN_mod_exp',
    'is wrong for a 2048-bit modulus and exponent',
    wrongIf((_, e, m) => bits(m) === 2048 && bits(e) === 2048),
  ],
  [
    'BN_mod_exp',
    'gives 1 for a zero exponent modulo 1',
    wrongIf((_, e, m) => e === 0n && m === 1n),
  ],
  [
    'BN_mod_exp',
    'gives m for 0 at 1024 bits',
    changed((r, a, _, m) => (r === 0n && bits(m) === 1024 && a % m !== 0n && m % 2n ? m : r)),
  ],
  [
    'BN_mod_exp',
    'skips a zero word of the exponent',
    wrongIf((_, e) => bits(e) > 128 && limb(e, 1) === 0n),
  ],
  ['BN_mod_exp', 'reads an exponent of 2^63 as negative', wrongIf((_, e) => e === bit(63))],
  [
    'BN_mod_inverse',
    'leaves a large inverse negative',
    changed((r, a, m) => (a < 0n && bits(m) > 256 ? r - abs(m) : r)),
  ],
  [
    'BN_gcd',
    'loses whole words of common twos',
    changed((r) => (r > 0n && r % bit(64) === 0n && r > bit(70) ? r >> 64n : r)),
  ],
  ['BN_mod_sqrt', 'is wrong where p - 1 has many twos', wrongIf((_, p) => p % bit(32) === 1n)],
  ['BN_rshift', 'takes the count modulo 2^16', (real) => (a, n) => real(a, n < 0 ? n : n % 65_536)],
  [
    'BN_lshift',
    'is wrong for whole words past the fourth',
    wrongIf((_, n) => n > 256 && n % 64 === 0),
  ],
  [
    'BN_cmp',
    'ignores the low word of large negatives',
    (real) => (a, b) => (a < -bit(128) && b < 0n ? real(a / bit(64), b / bit(64)) : real(a, b)),
  ],
  [
    'BN_num_bits',
    'uses a logarithm',
    (real) => (a) =>
      a === 0n || bits(a) > 1000 ? real(a) : Math.floor(Math.log2(Number(abs(a)))) + 1,
  ],
  [
    'BN_bn2lebinpad',
    'drops the high zero byte of 32',
    changed((r) => (r.length === 32 && r[31] === 0 && r[30] !== 0 ? r.subarray(0, 31) : r)),
  ],
  [
    'BN_lebin2bn',
    'skips zero bytes at the wrong end of a long input',
    (real) => (bytes) => real(bytes.length > 16 && bytes[0] === 0 ? bytes.subarray(1) : bytes),
  ],
  [
    'BN_bn2dec',
    'drops the zeros that lead a chunk of 19 digits',
    changed((text) => text.replace(/(?<=\d{20})00(?=\d{17}$)/, '')),
  ],
  [
    'BN_bn2hex',
    'drops an inner zero word',
    changed((text) => text.replace(/(?<=\w{16})0{16}(?=\w{16}$)/, '')),
  ],
  ['BN_hex2bn', 'takes a colon for a digit', (real) => (text) => real(text.replace(':', 'a'))],
  [
    'BN_nist_mod_256',
    'leaves out the last subtraction',
    changed((r, a) => (r === 0n && a > 0n ? raw.BN_get0_nist_prime_256() : r)),
  ],
  ['BN_rand', 'has bit 700 stuck', changed((r, size) => (size > 704 ? r | bit(700) : r))],
  [
    'BN_rand',
    'forgets the second top bit across a byte border',
    (real) => (size, top, bottom) =>
      real(size, size > 1 && size % 8 === 1 && top === 1 ? 0 : top, bottom),
  ],
  [
    'BN_rand',
    'always sets the top bit',
    (real) => (size, top, bottom) => real(size, size > 8 ? Math.max(0, top) : top, bottom),
  ],
  [
    'BN_rand_range',
    'includes the bound',
    (real) => (range) => real(range > 0n ? range + 1n : range),
  ],
  ['BN_rand_range', 'draws 64 bits at most', changed((r) => r % bit(64))],
  [
    'BN_check_prime',
    "is Fermat's test after trial division",
    (real) => (n) =>
      n < bit(64)
        ? real(n)
        : gcd(n, 614889782588491410n) === 1n && raw.BN_mod_exp(2n, n - 1n, n) === 1n,
  ],
  ['BN_check_prime', 'tries the first 13 primes as bases', millerRabin(13)],
  ['BN_check_prime', 'tries the first 64 primes as bases', millerRabin(64)],
  [
    'BN_generate_prime_ex',
    'ignores safe',
    (real) =>
      (size, safe, ...rest) =>
        real(size, safe && size < 20, ...rest),
  ],
  [
    'BN_generate_prime_ex',
    'is a bit short past 64 bits',
    (real) =>
      (size, ...rest) =>
        real(size > 64 ? size - 1 : size, ...rest),
  ],
  [
    'BN_mod_mul',
    'is wrong where the product is 0 modulo a large m',
    wrongIf((a, b, m) => bits(m) > 256 && a * b !== 0n && mod(a * b, m) === 0n),
  ],
];

const SEED = process.env.TEST_SEED && Number(process.env.TEST_SEED);

async function expectFound(operation, _, addFault) {
  const { ok, differences } = await checkParity(
    { [operation]: addFault(raw[operation]) },
    { seed: SEED },
  );
  expect([ok, differences.map(({ kind }) => kind)]).toEqual([false, ['value']]);
}

FAULTS.forEach((fault, i) => (i % 15 ? sweep : test).each([fault])('a %s that %s', expectFound));

/** The real function, but it gets other arguments wherever OpenSSL accepts the given ones. */
const calledWith =
  (change) =>
  (real) =>
  (...args) => {
    real(...args);
    return real(...change(...args));
  };

/** The real function, but the second result that has over 100 bits is the first one again. */
function repeatingOnce(real) {
  const long = [];
  return (...args) => {
    const result = real(...args);
    return bits(result) > 100 && long.push(result) === 2 ? long[0] : result;
  };
}

// Where several results are right, a result must meet several conditions. Each port breaks one.
test.each([
  ['BN_rand', 'is a number', 'not a bigint', changed((r) => (r === 1n ? 1 : r))],
  ['BN_rand', 'is negative', 'not from 0', changed((r, size) => r - bit(size))],
  ['BN_rand', 'is too long', 'not from 0', changed((r, size) => r + bit(size))],
  [
    'BN_rand',
    'lacks its top bits',
    'top or bottom',
    calledWith((size, _, bottom) => [size, -1, bottom]),
  ],
  ['BN_rand', 'lacks its lowest bit', 'top or bottom', calledWith((size, top) => [size, top, 0])],
  ['BN_rand', 'is always odd', 'bit 0 was 1', changed((r, size) => (size > 0 ? r | 1n : r))],
  ['BN_rand', 'comes twice', 'before', repeatingOnce],
  ['BN_rand_range', 'is negative', 'not from 0', changed((r, range) => r - range)],
  ['BN_rand_range', 'is too large', 'not from 0', changed((r, range) => r + range)],
  ['BN_rand_range', 'is always even', 'bit 0 was 0', changed((r) => r & ~1n)],
  ['BN_mod_sqrt', 'is negative', 'square root', changed((r) => -r)],
  ['BN_mod_sqrt', 'is not reduced', 'square root', changed((r, _, p) => r + p)],
  ['BN_mod_sqrt', 'is no root', 'square root', changed((r, _, p) => (r + 1n) % p)],
  [
    'BN_generate_prime_ex',
    'is too short',
    'bits',
    calledWith((size, ...rest) => [size > 20 ? size - 1 : size, ...rest]),
  ],
  [
    'BN_generate_prime_ex',
    'is too long',
    'bits',
    calledWith((size, ...rest) => [size > 20 ? size + 1 : size, ...rest]),
  ],
  [
    'BN_generate_prime_ex',
    'is not prime',
    'it is not prime',
    changed((p, size, safe, add) => (size > 2 && !safe && !add ? p - 1n : p)),
  ],
  [
    'BN_generate_prime_ex',
    'is not safe',
    '(p - 1) / 2',
    calledWith((size, safe, ...rest) => [size, safe && rest.length > 0, ...rest]),
  ],
  [
    'BN_generate_prime_ex',
    'has another remainder',
    'remainder',
    calledWith((size, safe, add, rem) => [size, safe, add, safe ? rem : undefined]),
  ],
])('a %s whose result %s gets the note: %s', async (operation, _, note, addFault) => {
  const { differences } = await checkParity(
    { [operation]: addFault(raw[operation]) },
    { cases: 40, maxBits: 128 },
  );
  expect(differences).toMatchObject([{ kind: 'value', note: expect.stringContaining(note) }]);
});

/** A prime that fits the request, except that it is safe only by chance. */
const notSafe = (size, add, rem = 3n) => raw.BN_generate_prime_ex(size, false, add, rem);
const anyRemainder = (size) => raw.BN_generate_prime_ex(size, true);

// A port that ignores an argument is sometimes right by chance, so the kit must ask several times.
// These ports are never right by chance, so the count of differences is the count of such requests.
describe.each([
  ['add', 3],
  ['add and rem', 4],
])('when a safe prime is requested with %s', (_, argCount) => {
  test.each([
    ['safe', notSafe, (p) => !raw.BN_check_prime(p >> 1n)],
    ['add', anyRemainder, (p, add, rem = 3n) => p % add !== rem],
  ])('a port that ignores %s has four chances to fail at 64 bits', async (_, draw, isWrong) => {
    function BN_generate_prime_ex(...args) {
      const [size, safe, add, rem] = args;
      if (!safe || args.length !== argCount) return raw.BN_generate_prime_ex(...args);
      for (;;) {
        const p = draw(size, add, rem);
        if (isWrong(p, add, rem)) return p;
      }
    }
    const { differences } = await checkParity({ BN_generate_prime_ex }, { cases: 40, maxBits: 64 });
    expect(differences).toMatchObject([{ kind: 'value', count: 4 }]);
  });
});
