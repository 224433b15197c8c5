// The command's arguments.
import { parseArgs } from 'node:util';

export const USAGE = `Checks a port of BigNumber or of BIGNUM, in any language, against real OpenSSL.

Usage:
  openssl-bignumber check [options] -- <driver> [arguments]
  openssl-bignumber check [options] --module ./port.js
  openssl-bignumber vectors [--class] [--only a,b] [--seed n] [--cases n] [--max-bits n]
  openssl-bignumber driver [file name]    Prints a shipped driver, or lists them
  openssl-bignumber build                 Compiles the addon, where no binary fits

Options:
  --class          Ask for the class's methods, such as modExp, and not for BN_* functions
  --only a,b       Only these, which the port must offer
  --allow op:kind:region
                   A difference made on purpose, as the report prints it. kind is value,
                   refused, accepted or stopped; region is negative, zero or ordinary
  --seed n         Picks the cases (default 1)
  --cases n        Cases for each function (default 4000)
  --max-bits n     No operand or result is larger (default 13280)
  --timeout s      Seconds that the driver may stay silent (default 30)
  --json           Print the report as JSON, with its values whole
  --help, --version

A driver reads a request a line, such as "add<tab>1<tab>-3", and answers each with a line:
"ok<tab>-2", "error", "skip" or "unsupported". docs/drivers.md has the rest.

check exits with 0 if the port passes, 1 if it does not, and 2 if it stopped or could not be checked.`;

const OPTIONS = {
  class: { type: 'boolean' },
  module: { type: 'string' },
  only: { type: 'string', multiple: true },
  allow: { type: 'string', multiple: true },
  seed: { type: 'string' },
  cases: { type: 'string' },
  'max-bits': { type: 'string' },
  timeout: { type: 'string' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const COMMANDS = {
  check: ['class', 'module', 'only', 'allow', 'seed', 'cases', 'max-bits', 'timeout', 'json'],
  vectors: ['class', 'only', 'seed', 'cases', 'max-bits'],
  driver: [],
  build: [],
};

export interface CommandLine {
  readonly command: keyof typeof COMMANDS | 'help' | 'version';
  /** For the parity kit to check. */
  readonly options: Record<'only' | 'allow' | 'seed' | 'cases' | 'maxBits', unknown>;
  readonly isClass: boolean;
  readonly module: string | undefined;
  /** The command that starts a driver, or for the command driver, a file's name. */
  readonly driver: readonly string[];
  readonly seconds: number;
  readonly json: boolean;
}

const misuse = (cause: string): Error =>
  new Error(`${cause}\nRun "openssl-bignumber --help" for the usage.`);

function numberOf(
  text: string | undefined,
  option: string,
  form: RegExp,
  wanted: string,
): number | undefined {
  if (text === undefined) return undefined;
  if (form.test(text)) return Number(text);
  throw misuse(`--${option} must be ${wanted}`);
}

const listOf = (texts?: string[]): string[] | undefined =>
  texts?.flatMap((text) => text.split(/[\s,]+/)).filter(Boolean);

function parse(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw misuse(
      (error as Error).message.replace(
        /\. To specify a positional.*/s,
        '; options of the driver go after "--"',
      ),
    );
  }
}

export function readCommandLine(argv: string[]): CommandLine {
  const { values, positionals } = parse(argv);
  const [name, ...driver] = positionals;
  const command = values.help ? 'help' : values.version ? 'version' : name;
  if (command !== 'help' && command !== 'version') {
    if (command === undefined || !Object.hasOwn(COMMANDS, command)) {
      throw misuse(
        `${command === undefined ? 'a command is missing' : `${JSON.stringify(command)} is no command`}: use ${Object.keys(COMMANDS).join(', ')}`,
      );
    }
    const stray = Object.keys(values).find(
      (option) => !COMMANDS[command as 'check'].includes(option),
    );
    if (stray) throw misuse(`${command} takes no --${stray}`);
    if (command === 'check' && !driver[0] && !values.module)
      throw misuse('check needs a driver or a module, as in: check -- java Driver.java');
    if (values.module !== undefined && driver.length > 0) throw misuse('--module takes no driver');
    if (command === 'driver' && driver.length > 1) throw misuse('driver takes one file name');
    if (command !== 'check' && command !== 'driver' && driver.length > 0)
      throw misuse(`${command} takes no driver`);
  }
  return {
    command: command as CommandLine['command'],
    options: {
      only: listOf(values.only),
      allow: listOf(values.allow),
      seed: numberOf(values.seed, 'seed', /^\d{1,15}$/, 'a whole number of up to 15 digits'),
      cases: numberOf(values.cases, 'cases', /^\d{1,15}$/, 'a whole number'),
      maxBits: numberOf(values['max-bits'], 'max-bits', /^\d{1,15}$/, 'a whole number'),
    },
    isClass: values.class ?? false,
    module: values.module,
    driver,
    seconds:
      numberOf(
        values.timeout,
        'timeout',
        /^(?=.*[1-9])\d*\.?\d+$/,
        'a number of seconds above 0',
      ) ?? 30,
    json: values.json ?? false,
  };
}
