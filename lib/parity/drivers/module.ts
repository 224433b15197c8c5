// A port in JavaScript, as a driver. Its lines are serialized values, so that types stay as they are.
import { join, resolve } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { textToBytes } from '../../core/buffers';
import { OF_METHODS, type Settings } from '../settings';
import type { Reply } from '../values';
import type { Driver } from './run';

export const toLine = (value: unknown): string => serialize(value).toString('base64');
export const fromLine = (line: string): unknown => deserialize(textToBytes(line, 'base64'));

export function moduleDriver(path: string, { vocabulary }: Settings, seconds: number): Driver {
  const kind = vocabulary === OF_METHODS ? 'class' : 'functions';
  return {
    command: [process.execPath, join(__dirname, 'module-main.js'), resolve(path), kind],
    answersOn: 3,
    wire: {
      request: (name, args) => toLine([name, args]),
      reply: (_, line) => fromLine(line) as Reply,
    },
    seconds,
  };
}
