// The driver for `check --module`: a Node process that runs module-main.ts on a JavaScript port.
import { join, resolve } from 'node:path';
import { CLASS_API } from '../subjects';
import type { Settings } from '../options';
import type { Response } from '../vocabulary/values';
import type { Driver } from './run';
import { fromTypedJson, toTypedJson } from './typed-json';

export function moduleDriver(path: string, { api }: Settings, timeoutSeconds: number): Driver {
  const portType = api === CLASS_API ? 'class' : 'functions';
  return {
    command: [process.execPath, join(__dirname, '..', 'module-main.js'), resolve(path), portType],
    // The port may print to standard output.
    responseFd: 3,
    protocol: {
      formatRequest: ({ name, args, sequence }) =>
        toTypedJson(sequence ? [name, [], sequence.steps] : [name, args]),
      parseResponse: (_, line) => fromTypedJson(line) as Response,
    },
    timeoutSeconds,
  };
}
