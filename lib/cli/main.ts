#!/usr/bin/env node
// The openssl-bignumber command. The exit code is 0 for success, 1 if a port fails its check, and 2
// if the port's process hung or died, or the command could not do its job.
import { buildFromSource } from '../core/loading/source-build';
import { VERSION } from '../core/version';
import { readCommandLine, USAGE } from './command-line';
import { driverText, saveDriver } from './driver';

async function main(argv: string[]): Promise<number> {
  const line = readCommandLine(argv);
  if (line.command === 'help') {
    console.log(USAGE);
  } else if (line.command === 'version') {
    console.log(VERSION);
  } else if (line.command === 'driver' && line.save) {
    console.log(`Saved ${saveDriver(line.args[0])}`);
  } else if (line.command === 'driver') {
    process.stdout.write(driverText(line.args[0]));
  } else if (line.command === 'build') {
    console.log(`Built ${buildFromSource()}`);
  } else {
    // This import loads the addon. The commands above must also work where it cannot be loaded.
    const commands = await import('./parity.js');
    return commands[line.command](line);
  }
  return 0;
}

function fail(error: unknown): void {
  console.error(`openssl-bignumber: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 2;
}

// EPIPE is not a failure: it means that a reader such as `head` has closed the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && stream === process.stdout) fail(error);
  });
}

main(process.argv.slice(2)).then((code) => (process.exitCode ??= code), fail);
