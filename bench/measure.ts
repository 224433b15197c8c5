// Runs one section of the benchmark, and prints its rows as JSON. With no argument, it prints the names
// of the sections. scripts/bench.mjs starts a new process for each section.
import { gmpWasm } from './gmp-wasm';
import { headers } from './headers';
import { leakage } from './leakage';
import { loginCheck } from './login-check';
import { logins } from './logins';
import { batch, modExp } from './mod-exp';
import { operations, otherOperations } from './operations';
import { calls, primes } from './pool';
import type { Row } from './race';
import { growth, loading, memory, stalls } from './resources';

const SECTIONS: Record<string, () => Iterable<Row> | AsyncIterable<Row>> = {
  modExp,
  batch,
  calls,
  primes,
  logins,
  headers,
  operations,
  otherOperations,
  gmpWasm,
  leakage,
  stalls,
  memory,
  loading,
  growth,
  loginCheck,
};

async function main(section?: string): Promise<unknown> {
  if (section === undefined) return Object.keys(SECTIONS);
  const measure = SECTIONS[section];
  if (!measure) throw new Error(`The sections are: ${Object.keys(SECTIONS).join(', ')}`);
  const rows = [];
  for await (const row of measure()) rows.push(row);
  return rows;
}

void main(process.argv[2]).then((result) => {
  console.log(JSON.stringify(result));
});
