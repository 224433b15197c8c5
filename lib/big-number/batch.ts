// The async exponentiations: their arguments, on the way to the pool.
import { exponentOf, fieldsOf, modulusOf, operand } from '../core/arguments';
import { typeError } from '../core/errors';
import { type Jobs, runOnPool } from '../pool/mod-exp';
import { readOptions } from '../pool/task';

function labelsOf(job: string): Record<'job' | 'base' | 'exponent' | 'modulus', string> {
  return { job, base: `${job}.base`, exponent: `${job}.exponent`, modulus: `${job}.modulus` };
}

function readJobs(given: unknown, label: string): Jobs {
  if (!Array.isArray(given)) throw typeError(label, 'an array', given);
  const { length } = given;
  // Sized ahead, within reason: a sparse array can claim any length.
  const jobs: Jobs = new Array<bigint>(3 * Math.min(length, 1_000_000));
  const read = (index: number, labels: ReturnType<typeof labelsOf>): void => {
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
    // Numbered labels for every job would be slow too, so only the bad one is read with them.
    read(index, labelsOf(`${label}[${index}]`));
    throw error;
  }
  return jobs;
}

export function all(jobs: unknown, options: unknown): Promise<bigint[]> {
  return runOnPool(
    readJobs(jobs, 'modExpBatch: jobs'),
    readOptions(options, 'modExpBatch'),
    (results) => results,
  );
}

/** Not an async function: with thousands of calls waiting, its frame and second promise would show. */
export function one<Result>(
  base: bigint,
  exponent: unknown,
  modulus: unknown,
  options: unknown,
  wrap: (results: bigint[]) => Result,
): Promise<Result> {
  try {
    const job = [
      base,
      exponentOf(exponent, 'modExpAsync: exponent'),
      modulusOf(modulus, 'modExpAsync: modulus'),
    ];
    return runOnPool(job, readOptions(options, 'modExpAsync'), wrap);
  } catch (error) {
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- as it was thrown
    return Promise.reject(error);
  }
}
