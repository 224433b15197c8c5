// The subjects that the kit can check, and the error for a name that is not in the chosen one.
import { rangeError } from '../core/errors';
import type { Subject } from './checking/subject';
import { CLASS } from './class';
import { FUNCTIONS } from './functions';
import { LOGINS } from './login';
import type { Adapter } from './ports/in-process';

export const SUBJECTS: readonly Subject[] = [FUNCTIONS, LOGINS, CLASS];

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
function closestName(names: readonly string[], text: string): string {
  const simplified = (name: string): string => name.toLowerCase().replace(/^bn|_/g, '');
  const distance = (name: string): number => editDistance(simplified(text), simplified(name));
  return names.reduce((best, name) => (distance(name) < distance(best) ? name : best));
}

/** Throws if the subject has no such name, and suggests the closest one. */
export function checkName({ names, description }: Subject, name: string, label: string): void {
  if (names.includes(name)) return;
  const shown = name.slice(0, MAX_SHOWN_LENGTH);
  const hint = SUBJECTS.find((other) => other.names.includes(name))?.hint;
  throw rangeError(
    `${label} has ${JSON.stringify(shown)}, which is not a ${description}; did you mean ${closestName(names, shown)}?${hint ? ` ${hint}` : ''}`,
  );
}

/** Throws if `port` is not a JavaScript port of the subject, or has a misspelt name. */
export function adapterOf(subject: Subject, port: unknown, label: string): Adapter {
  const adapter = subject.adapt(port, label);
  for (const name of adapter.unknownNames ?? []) {
    if (name === CLASS.exportName) throw rangeError(`${label} has a class, ${name}. ${CLASS.hint}`);
    checkName(subject, name, label);
  }
  return adapter;
}
