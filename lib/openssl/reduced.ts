// Modular arithmetic on operands in [0, m). For any other, OpenSSL gives a wrong number and no error.
import { rangeError } from '../core/errors';
import { bind, type Modular, type Reduction } from './bind';
import { modulus, slowShift, value } from './operands';

const reduced = {
  before(name: string, args: (bigint | number)[]): void {
    const m = args.at(-1) as bigint;
    const at = args.slice(0, -1).findIndex((x) => typeof x === 'bigint' && (x < 0n || x >= m));
    if (at < 0) return;
    throw rangeError(
      `${name}: ${at === 0 ? 'a' : 'b'} must be from 0 to m - 1; reduce it with BN_nnmod`,
    );
  },
};

const one = { a: value, m: modulus };
const two = { a: value, b: value, m: modulus };

/** (a + b) mod m, for `a` and `b` in [0, m). */
export const BN_mod_add_quick: Modular = bind('BN_mod_add_quick', two, reduced);
/** (a - b) mod m, for `a` and `b` in [0, m). */
export const BN_mod_sub_quick: Modular = bind('BN_mod_sub_quick', two, reduced);
/** (a × 2^n) mod m, for `a` in [0, m). `n` is from 0 to `LIMITS.quadraticBits`. */
export const BN_mod_lshift_quick: (a: bigint, n: number, m: bigint) => bigint = bind(
  'BN_mod_lshift_quick',
  { a: value, n: slowShift, m: modulus },
  reduced,
);
/** (a × 2) mod m, for `a` in [0, m). */
export const BN_mod_lshift1_quick: Reduction = bind('BN_mod_lshift1_quick', one, reduced);
/** (a × R) mod m, for `a` in [0, m) and an odd `m`. R is 2^64 to the number of words in `m`. */
export const BN_to_montgomery: Reduction = bind('BN_to_montgomery', one, reduced);
/** (a / R) mod m: the reverse of `BN_to_montgomery`. */
export const BN_from_montgomery: Reduction = bind('BN_from_montgomery', one, reduced);
/** (a × b / R) mod m, for `a` and `b` in [0, m) and an odd `m`. */
export const BN_mod_mul_montgomery: Modular = bind('BN_mod_mul_montgomery', two, reduced);
