// The process in which `check --module` runs a port. See module.ts.
import { writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { classAdapter } from '../ports/class';
import { functionsAdapter } from '../ports/functions';
import { messageOf, formatValue } from '../reporting/format';
import type { Step } from '../sequences/steps';
import type { OperationName, Response, CaseValue } from '../values';
import { fromTypedJson, toTypedJson } from './typed-json';

type Exports = { default?: Exports; __esModule?: unknown; BigNumber?: unknown } | undefined;

async function load(path: string, isClass: boolean): Promise<unknown> {
  const namespace = (await import(pathToFileURL(require.resolve(path)).href)) as Exports;
  const exported = namespace?.default ?? namespace;
  // An ES module that was compiled to CommonJS has its default export one level down.
  const port = (exported?.__esModule ? exported.default : undefined) ?? exported;
  return isClass && typeof port !== 'function' ? (port?.BigNumber ?? port) : port;
}

function lineOf(reply: Response): string {
  if (typeof reply === 'string') return toTypedJson(reply);
  if ('error' in reply) return toTypedJson({ error: new Error(messageOf(reply.error)) });
  try {
    return toTypedJson(reply);
  } catch {
    // It holds a function, a symbol or itself, and so is no right answer.
    return toTypedJson({ result: [formatValue(reply.result)] });
  }
}

async function main([path = '', kind]: string[]): Promise<void> {
  const port = await load(path, kind === 'class');
  const { offers, ask } =
    kind === 'class'
      ? classAdapter(port, 'the exported class')
      : functionsAdapter(port, 'the exported port');
  for await (const line of createInterface({ input: process.stdin })) {
    const [name, args, steps] = fromTypedJson(line) as [OperationName, CaseValue[], Step[]?];
    const reply = offers(name) ? await ask(name, args, steps) : 'unsupported';
    writeFileSync(3, `${lineOf(reply)}\n`);
  }
}

main(process.argv.slice(2)).then(
  // The port may have left a timer or a socket open.
  () => process.exit(),
  (error: unknown) => {
    console.error(messageOf(error).replace(/\nRequire stack:.*/s, ''));
    process.exit(1);
  },
);
