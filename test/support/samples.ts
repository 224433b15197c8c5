// Reads the code samples of a Markdown page.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './child';

/** The page's samples in any of these languages, in order. */
export const samplesIn = (page, ...languages) =>
  [...readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(\w+)\n([^]*?)^```/gm)]
    .map(([, language, code]) => ({ language, code }))
    .filter(({ language }) => languages.includes(language));

/** The output that a sample shows in the comments after its calls of `console.log`. */
export function printedBy(code) {
  const lines = code.match(/(?<=^ *console\.log\(.*\); \/\/ ).*/gm);
  expect(lines).not.toBeNull();
  return lines.join('\n');
}
