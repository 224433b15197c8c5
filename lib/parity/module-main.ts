// The program that `check --module` starts, through module.ts. It loads a JavaScript port, reads
// requests from standard input, and writes responses to file descriptor 3.
import { writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { classAdapter } from './class/adapter';
import { functionsAdapter } from './functions/adapter';
import { formatValue, messageOf } from './vocabulary/format';
import type { Step } from './vocabulary/steps';
import type { CaseValue, OperationName, Response } from './vocabulary/values';
import { fromTypedJson, toTypedJson } from './ports/typed-json';

type Exports = { default?: Exports; __esModule?: unknown; BigNumber?: unknown } | undefined;

async function loadPort(path: string, isClass: boolean): Promise<unknown> {
  const namespace = (await import(pathToFileURL(require.resolve(path)).href)) as Exports;
  const exported = namespace?.default ?? namespace;
  // An ES module that was compiled to CommonJS has its default export one level down.
  const port = (exported?.__esModule ? exported.default : undefined) ?? exported;
  if (!isClass || typeof port === 'function') return port;
  // A class may also be the export named BigNumber.
  return port?.BigNumber ?? port;
}

function formatResponse(response: Response): string {
  if (typeof response === 'string') return toTypedJson(response);
  if ('error' in response) return toTypedJson({ error: new Error(messageOf(response.error)) });
  try {
    return toTypedJson(response);
  } catch {
    // A result that cannot be encoded is wrong in any case, so a description of it is enough. The
    // array keeps that description from being equal to an expected text.
    return toTypedJson({ result: [formatValue(response.result)] });
  }
}

async function main([path = '', portType]: string[]): Promise<void> {
  const port = await loadPort(path, portType === 'class');
  const { offers, run } =
    portType === 'class'
      ? classAdapter(port, 'the exported class')
      : functionsAdapter(port, 'the exported port');
  for await (const line of createInterface({ input: process.stdin })) {
    const [name, args, steps] = fromTypedJson(line) as [OperationName, CaseValue[], Step[]?];
    const response = offers(name) ? await run(name, args, steps) : 'unsupported';
    writeFileSync(3, `${formatResponse(response)}\n`);
  }
}

main(process.argv.slice(2)).then(
  // A timer or a socket that the port has left open would keep the process alive.
  () => process.exit(),
  (error: unknown) => {
    console.error(messageOf(error).replace(/\nRequire stack:.*/s, ''));
    process.exit(1);
  },
);
