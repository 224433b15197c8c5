// Reads the public test vectors of OpenSSL and wow_srp.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './child';

// `npm run vectors` puts the files here.
const FETCHED = join(ROOT, '.cache', 'vectors');
export const VECTORS = process.env.BIGNUMBER_VECTORS || (existsSync(FETCHED) && FETCHED);

/** Like `describe`, but its tests show as skipped if the vectors have not been fetched. */
export const describeWithVectors = VECTORS ? describe : describe.skip;

function nonEmpty(cases, file) {
  if (cases.length === 0) throw new Error(`${file} yields no case`);
  return cases;
}

/**
 * The stanzas (blocks of `Key = hex` lines) in one of OpenSSL's files, as objects with lower-case
 * keys.
 */
export function opensslStanzas(file) {
  const blocks = readFileSync(join(VECTORS, 'openssl', file), 'utf8').split(/\n\s*\n/);
  const stanzas = blocks.map((block) => {
    const lines = block.split('\n').filter((line) => line.trim() && !/^(#|Title)/.test(line));
    const pairs = lines.map((line) => line.split('=').map((part) => part.trim()));
    return Object.fromEntries(pairs.map(([key, hex]) => [key.toLowerCase(), hex]));
  });
  return nonEmpty(
    stanzas.filter((stanza) => Object.keys(stanza).length > 0),
    file,
  );
}

/** The lines of one of wow_srp's files, each split into its columns. */
export function wowSrpRows(name, file = `calculate_${name}_values.txt`) {
  const lines = readFileSync(join(VECTORS, 'wow_srp', file), 'utf8').split('\n');
  return nonEmpty(
    lines.filter((line) => line.trim()).map((line) => line.trim().split(/\s+/)),
    file,
  );
}
