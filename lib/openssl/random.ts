// Random numbers.
import { bind } from './bind';
import { bitSize, int, value } from './operands';

type OfSize = (bits: number, top: number, bottom: number) => bigint;
type Below = (range: bigint) => bigint;

/** For `BN_rand`: the top bit may be 0. */
export const BN_RAND_TOP_ANY = -1;
/** For `BN_rand`: the top bit is 1. */
export const BN_RAND_TOP_ONE = 0;
/** For `BN_rand`: the top two bits are 1. */
export const BN_RAND_TOP_TWO = 1;
/** For `BN_rand`: odd or even. */
export const BN_RAND_BOTTOM_ANY = 0;
/** For `BN_rand`: odd. */
export const BN_RAND_BOTTOM_ODD = 1;

/** A random number of up to `bits` bits. `top` and `bottom` take the `BN_RAND_*` constants. */
export const BN_rand: OfSize = bind('BN_rand', { bits: bitSize, top: int, bottom: int });
/** As `BN_rand`, from the generator that OpenSSL keeps for secrets. */
export const BN_priv_rand: OfSize = bind('BN_priv_rand', { bits: bitSize, top: int, bottom: int });
/** A uniform random number in [0, range). */
export const BN_rand_range: Below = bind('BN_rand_range', { range: value });
/** As `BN_rand_range`, from the generator that OpenSSL keeps for secrets. */
export const BN_priv_rand_range: Below = bind('BN_priv_rand_range', { range: value });
