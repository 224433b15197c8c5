// The subject of `checkClass`: the methods of the class.
import type { Subject } from '../checking/subject';
import { classAdapter } from './adapter';
import { formatCall } from './calls';
import { ClassCheck } from './check';
import { METHOD_ROWS } from './rows';

export const CLASS: Subject = {
  rows: METHOD_ROWS,
  noun: 'method',
  description: 'method that the kit checks',
  portNoun: 'class',
  hint: 'For the methods of a class, use checkClass or --class.',
  exportName: 'BigNumber',
  adapt: classAdapter,
  formatCall,
  Check: ClassCheck,
};
