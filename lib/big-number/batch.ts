// Reads the jobs of modExpBatch.
import { exponentOf, fieldsOf, modulusOf, operand } from '../core/arguments';
import { typeError } from '../core/errors';
import type { Jobs } from '../pool/mod-exp';

function labelsOf(job: string): Record<'job' | 'base' | 'exponent' | 'modulus', string> {
  return { job, base: `${job}.base`, exponent: `${job}.exponent`, modulus: `${job}.modulus` };
}

export function readJobs(given: unknown, label: string): Jobs {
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
