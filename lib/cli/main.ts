#!/usr/bin/env node
// The openssl-bignumber command. It exits with 0 or 1 for a verdict, and 2 if it has none.
import { buildFromSource } from '../core/loading/source-build';
import { VERSION } from '../core/version';
import { readCommandLine, USAGE } from './command-line';
import { driverText } from './driver';

async function main(argv: string[]): Promise<number> {
  const line = readCommandLine(argv);
  if (line.command === 'help') {
    console.log(USAGE);
  } else if (line.command === 'version') {
    console.log(VERSION);
  } else if (line.command === 'driver') {
    process.stdout.write(driverText(line.driver[0]));
  } else if (line.command === 'build') {
    console.log(`Built ${buildFromSource()}`);
  } else {
    // Only these need the binary.
    return (await import('./parity.js'))[line.command](line);
  }
  return 0;
}

function fail(error: unknown): void {
  console.error(`openssl-bignumber: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 2;
}

// A reader that has seen enough, such as head, is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && stream === process.stdout) fail(error);
  });
}

main(process.argv.slice(2)).then((code) => (process.exitCode ??= code), fail);
