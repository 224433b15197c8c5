// The two APIs that the kit can check, and the error for a name that is not in the chosen one.
import { rangeError } from '../core/errors';
import { FUNCTIONS, METHODS } from './cases';
import type { OperationName } from './vocabulary/values';

export interface Api {
  readonly names: readonly OperationName[];
  /** What messages call one of the names. */
  readonly noun: 'function' | 'method';
  /** The same, in more words. */
  readonly description: string;
  /** How to choose this API. It is shown to a user who chose the other one by mistake. */
  readonly hint: string;
}

export const FUNCTION_API: Api = {
  names: FUNCTIONS,
  noun: 'function',
  description: 'function of the raw binding',
  hint: 'For BN_* functions, use checkParity or leave out --class.',
};

export const CLASS_API: Api = {
  names: METHODS,
  noun: 'method',
  description: 'method that the kit checks',
  hint: 'For the methods of a class, use checkClass or --class.',
};

/** The API that the user may have meant instead of `api`. */
export const otherApiOf = (api: Api): Api => (api === CLASS_API ? FUNCTION_API : CLASS_API);

const MAX_SHOWN_LENGTH = 60;

/** The Levenshtein distance: how many characters must be replaced, deleted or inserted. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const [replaced = 0, deleted = 0, inserted = 0] = [row[j], row[j + 1], next[j]];
      next.push(Math.min(replaced + (a[i] === b[j] ? 0 : 1), deleted + 1, inserted + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** The most similar name, ignoring letter case, underscores and the prefix "BN". */
function closestName({ names }: Api, text: string): OperationName {
  const simplified = (name: string): string => name.toLowerCase().replace(/^bn|_/g, '');
  const distance = (name: string): number => editDistance(simplified(text), simplified(name));
  return names.reduce((best, name) => (distance(name) < distance(best) ? name : best));
}

/**
 * Returns `text` if it is a name in `api`. Otherwise throws an error that suggests the closest one.
 */
export function checkName(api: Api, text: string, label: string): OperationName {
  const name = text as OperationName;
  if (api.names.includes(name)) return name;
  const shown = text.slice(0, MAX_SHOWN_LENGTH);
  const otherApi = otherApiOf(api);
  const hint = otherApi.names.includes(name) ? ` ${otherApi.hint}` : '';
  throw rangeError(
    `${label} has ${JSON.stringify(shown)}, which is not a ${api.description}; did you mean ${closestName(api, shown)}?${hint}`,
  );
}
