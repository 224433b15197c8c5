// Which values the options accept. command.test.ts runs the command itself.
import { readCommandLine } from '../../lib/cli/command-line';

const checkWith = (option) => readCommandLine(['check', option, '--', 'driver']);

test.each(['0', '9'.repeat(15)])('--seed accepts %j', (text) => {
  expect(checkWith(`--seed=${text}`).options.seed).toBe(Number(text));
});

test.each(['1', '9', '.5', '120.25'])('--timeout accepts %j', (text) => {
  expect(checkWith(`--timeout=${text}`).timeoutSeconds).toBe(Number(text));
});

test.each([
  ...['', '-1', '1x', '9'.repeat(16)].map((text) => ['--seed', text]),
  ['--cases', '1.5'],
  ['--max-bits', '1.5'],
  ...['0', '0.0', '-1', '1.', '1..5', '1,5', '1s'].map((text) => ['--timeout', text]),
])('%s refuses %j', (option, text) => {
  expect(() => checkWith(`${option}=${text}`)).toThrow(`${option} must be`);
});

test('the items of a list may have commas or white space between them', () => {
  expect(checkWith('--only=a,b c,\n d').options.only).toEqual(['a', 'b', 'c', 'd']);
});

test("an unknown option gets this command's advice instead of Node's", () => {
  expect(() => checkWith('--bogus')).toThrow(
    /^Unknown option '--bogus'; options of the driver go after "--"\nRun /,
  );
});
