// The program that `check --module` starts. It loads a JavaScript port, reads requests from
// standard input, and writes responses to file descriptor 3.
import { writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import type { Subject } from './checking/subject';
import { fromTypedJson, toTypedJson } from './ports/typed-json';
import { adapterOf, SUBJECTS } from './subjects';
import { formatValue, messageOf } from './vocabulary/format';
import type { Call, Response } from './vocabulary/request';

type Exports = { readonly [name: string]: Exports } | undefined;

async function loadPort(path: string, { exportName }: Subject): Promise<unknown> {
  const namespace = (await import(pathToFileURL(require.resolve(path)).href)) as Exports;
  const exported = namespace?.default ?? namespace;
  // An ES module that was compiled to CommonJS has its default export one level down.
  const port = (exported?.__esModule ? exported.default : undefined) ?? exported;
  return exportName && typeof port !== 'function' ? (port?.[exportName] ?? port) : port;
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

async function main([path = '', noun]: string[]): Promise<void> {
  const subject = SUBJECTS.find((each) => each.noun === noun) as Subject;
  const port = await loadPort(path, subject);
  const { offers, run } = adapterOf(subject, port, `the exported ${subject.portNoun}`);
  for await (const line of createInterface({ input: process.stdin })) {
    const call = fromTypedJson(line) as Call;
    const response = offers(call.name) ? await run(call) : 'unsupported';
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
