// A port in JavaScript, as a driver.
import { join, resolve } from 'node:path';
import { OF_METHODS, type Settings } from '../settings';
import type { Reply } from '../values';
import type { Driver } from './run';
import { fromLine, toLine } from './typed-json';

export function moduleDriver(path: string, { vocabulary }: Settings, seconds: number): Driver {
  const kind = vocabulary === OF_METHODS ? 'class' : 'functions';
  return {
    command: [process.execPath, join(__dirname, 'module-main.js'), resolve(path), kind],
    answersOn: 3,
    wire: {
      request: ({ name, args, sequence }) =>
        toLine(sequence ? [name, [], sequence.steps] : [name, args]),
      reply: (_, line) => fromLine(line) as Reply,
    },
    seconds,
  };
}
