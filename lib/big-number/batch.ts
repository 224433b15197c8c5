// Checks the arguments of `modExpAsync` and `modExpBatch`, and passes the jobs to the thread pool.
import { exponentOf, fieldsOf, modulusOf, operand } from '../core/arguments';
import { typeError } from '../core/errors';
import { type Jobs, modExpOnPool } from '../pool/mod-exp';
import { readOptions } from '../pool/task';

/** The names that error messages use for a job and its fields. */
type Labels = Record<'job' | 'base' | 'exponent' | 'modulus', string>;

function labelsOf(job: string): Labels {
  return { job, base: `${job}.base`, exponent: `${job}.exponent`, modulus: `${job}.modulus` };
}

function readJobs(given: unknown, label: string): Jobs {
  if (!Array.isArray(given)) throw typeError(label, 'an array', given);
  const { length } = given;
  // Allocating the array once is faster than growing it. The size is capped because a sparse array
  // can have a length that is too large to allocate.
  const jobs: Jobs = new Array<bigint>(3 * Math.min(length, 1_000_000));
  const read = (index: number, labels: Labels): void => {
    const { base, exponent, modulus } = fieldsOf(given[index], labels.job);
    jobs[3 * index] = operand(base, labels.base);
    jobs[3 * index + 1] = exponentOf(exponent, labels.exponent);
    jobs[3 * index + 2] = modulusOf(modulus, labels.modulus);
  };
  const labels = labelsOf(`${label}[]`);
  let index = 0;
  try {
    for (; index < length; index++) read(index, labels);
  } catch (error) {
    // Building labels with an index for every job would be slow. So only the bad job is read again
    // with them, which throws the same error with the index in its message.
    read(index, labelsOf(`${label}[${index}]`));
    throw error;
  }
  return jobs;
}

/** The work of `modExpBatch`. It throws on a bad argument, so call it from an async function. */
export function modExpBatch(jobs: unknown, options: unknown): Promise<bigint[]> {
  return modExpOnPool(
    readJobs(jobs, 'modExpBatch: jobs'),
    readOptions(options, 'modExpBatch'),
    (results) => results,
  );
}

/**
 * The work of `modExpAsync`. It rejects on a bad argument, but is not an async function: with
 * thousands of calls waiting, an extra frame and promise for each would slow them measurably.
 */
export function modExpAsync<Result>(
  base: bigint,
  exponent: unknown,
  modulus: unknown,
  options: unknown,
  convert: (results: bigint[]) => Result,
): Promise<Result> {
  try {
    const job = [
      base,
      exponentOf(exponent, 'modExpAsync: exponent'),
      modulusOf(modulus, 'modExpAsync: modulus'),
    ];
    return modExpOnPool(job, readOptions(options, 'modExpAsync'), convert);
  } catch (error) {
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- the error is passed on unchanged
    return Promise.reject(error);
  }
}
