// Checks the arguments of the async prime methods, and runs their work on the thread pool.
import { limitError, LIMITS } from '../core/limits';
import { bitLength } from '../core/magnitude';
import { noSuchPrime, scarceCandidates } from '../openssl/prime-form';
import { PrimeWork } from '../pool/primes';
import { readOptions } from '../pool/task';
import { readPrimeRequest, withinPrimeLimit } from './primes';

export function isProbablePrime(value: bigint, options: unknown): Promise<boolean> {
  const method = 'isProbablePrimeAsync';
  const bits = bitLength(withinPrimeLimit(value, method));
  return PrimeWork.run(bits, readOptions(options, method), (work) => work.isPrime(value));
}

export function nextPrime(value: bigint, options: unknown): Promise<bigint> {
  const method = 'nextPrimeAsync';
  const bits = bitLength(withinPrimeLimit(value, method));
  return PrimeWork.run(bits, readOptions(options, method), async (work) => {
    if (value < 2n) return 2n;
    const prime = await work.scan({
      first: (value + 1n) | 1n,
      step: 2n,
      end: 1n << BigInt(LIMITS.primeBits),
    });
    if (prime === undefined) throw limitError(`${method}: the result`, LIMITS.primeBits);
    return prime;
  });
}

export function generatePrime(bits: unknown, options: unknown): Promise<bigint> {
  const method = 'generatePrimeAsync';
  const form = readPrimeRequest(bits, options, method);
  return PrimeWork.run(form.bits, readOptions(options, method), async (work) => {
    // With a large `add` there are so few candidates that none may be prime, and a random search
    // would never end. In that case, first scan them in order to see whether a prime exists.
    const scarce = scarceCandidates(form);
    if (scarce && (await work.scan(scarce, form.safe)) === undefined)
      throw noSuchPrime(form, `${method}: options.`);
    return work.search(form);
  });
}
