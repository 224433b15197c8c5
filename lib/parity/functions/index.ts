// The subject of `checkParity`: the functions of the raw binding.
import { SuiteCheck } from '../checking/check';
import type { Subject } from '../checking/subject';
import { callPieces } from '../vocabulary/format';
import { functionsAdapter } from './adapter';
import { FUNCTION_ROWS } from './rows';

export const FUNCTIONS: Subject = {
  rows: FUNCTION_ROWS,
  noun: 'function',
  description: 'function of the raw binding',
  portNoun: 'port',
  hint: 'For BN_* functions, use checkParity or leave out --class.',
  adapt: functionsAdapter,
  formatCall: (name, args, format) => callPieces(name, args.map(format)),
  Check: SuiteCheck,
};
