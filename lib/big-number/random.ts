// The kinds of random number that the class draws, for a size that it has checked.
import { call } from '../openssl/bind';
import {
  BN_RAND_BOTTOM_ANY,
  BN_RAND_BOTTOM_ODD,
  BN_RAND_TOP_ANY,
  BN_RAND_TOP_ONE,
} from '../openssl/random';

export { BN_rand_range as below } from '../openssl/random';

export const uniform = (bits: number): bigint =>
  call('BN_rand', bits, BN_RAND_TOP_ANY, BN_RAND_BOTTOM_ANY) as bigint;
export const oddOfSize = (bits: number): bigint =>
  call('BN_rand', bits, BN_RAND_TOP_ONE, BN_RAND_BOTTOM_ODD) as bigint;
