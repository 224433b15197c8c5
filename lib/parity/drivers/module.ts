// A port in JavaScript, as a driver.
import { join, resolve } from 'node:path';
import { CLASS_API, type Settings } from '../settings';
import type { Response } from '../values';
import type { Driver } from './run';
import { fromTypedJson, toTypedJson } from './typed-json';

export function moduleDriver(path: string, { api }: Settings, seconds: number): Driver {
  const kind = api === CLASS_API ? 'class' : 'functions';
  return {
    command: [process.execPath, join(__dirname, 'module-main.js'), resolve(path), kind],
    responseFd: 3,
    protocol: {
      request: ({ name, args, sequence }) =>
        toTypedJson(sequence ? [name, [], sequence.steps] : [name, args]),
      reply: (_, line) => fromTypedJson(line) as Response,
    },
    seconds,
  };
}
