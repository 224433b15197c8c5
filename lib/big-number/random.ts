// The kinds of random number that the class offers. The class has already checked the arguments.
import { call } from '../openssl/bind';
import {
  BN_RAND_BOTTOM_ANY,
  BN_RAND_BOTTOM_ODD,
  BN_RAND_TOP_ANY,
  BN_RAND_TOP_ONE,
} from '../openssl/random';

export { BN_rand_range as below } from '../openssl/random';

/** A number from 0 to 2^bits - 1. Each is equally likely. */
export function uniform(bits: number): bigint {
  return call('BN_rand', bits, BN_RAND_TOP_ANY, BN_RAND_BOTTOM_ANY) as bigint;
}

/** An odd number of exactly `bits` bits. */
export function oddOfSize(bits: number): bigint {
  return call('BN_rand', bits, BN_RAND_TOP_ONE, BN_RAND_BOTTOM_ODD) as bigint;
}
