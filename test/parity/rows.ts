// The kit's tables, and their test cases by name.
import { cases } from '../../lib/parity/cases/generate';
import { METHOD_ROWS } from '../../lib/parity/class/rows';
import { FUNCTION_ROWS } from '../../lib/parity/functions/rows';
import { DEFAULT_MAX_BITS } from '../../lib/parity/vocabulary/settings';

export const ROWS = { ...FUNCTION_ROWS, ...METHOD_ROWS };
export const FUNCTIONS = Object.keys(FUNCTION_ROWS);
export const METHODS = Object.keys(METHOD_ROWS);

export const casesOf = (name, options = {}) => [
  ...cases(name, ROWS[name], { seed: 1, cases: 4000, maxBits: DEFAULT_MAX_BITS, ...options }),
];
