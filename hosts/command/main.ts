/** The `sarma` command. It exits with 1 for bad input and with 2 for a wrong call. */
import { writeFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { FUNCTIONS, type FunctionDeclaration } from '../../functions/catalog';
import type { Argument } from '../../functions/cells';
import { writeCsv } from '../../functions/csv/write';
import { parseOptions } from '../../functions/options/parse';
import { version } from '../../package.json';
import { complete, isSarmaError, SarmaError } from '../../src';
import { functionOf, ownParameters, SHARED_FLAGS, USAGE, usageOf } from './commands';
import { openSheets, readData, readOptions, readTable } from './input';
import { parsePort, servePlayground } from './serve';

/** Each flag's values, in the order given. */
type Flags = Record<string, string[] | undefined>;

const VALUE_FLAGS = ['port', ...SHARED_FLAGS, ...FUNCTIONS.flatMap(ownParameters).map(({ name }) => name)];

const lastOf = (values?: string[]): string | undefined => values?.[values.length - 1];

const misuse = (message: string, usage = USAGE): SarmaError => new SarmaError('usage', `${message}\n\n${usage}`);

/** Node takes the -5000 of `--threshold -5000` for a flag of its own, unless `=` joins the two. */
function withNegativeValues(args: string[]): string[] {
  const joined: string[] = [];
  for (const arg of args) {
    const isNegativeValue = /^-\.?\d/.test(arg) && /^--\w+$/.test(lastOf(joined) ?? '');
    joined.push(isNegativeValue ? `${joined.pop()}=${arg}` : arg);
  }
  return joined;
}

function parse(args: string[]): { words: string[]; flags: Flags; wantsHelp: boolean; wantsVersion: boolean } {
  const options = {
    ...Object.fromEntries(VALUE_FLAGS.map((name) => [name, { type: 'string', multiple: true } as const])),
    help: { type: 'boolean', short: 'h' },
    version: { type: 'boolean', short: 'v' },
  } as const;
  try {
    const { values, positionals } = parseArgs({ args: withNegativeValues(args), options, allowPositionals: true });
    const { help: wantsHelp = false, version: wantsVersion = false, ...flags } = values;
    return { words: positionals, flags, wantsHelp, wantsVersion };
  } catch (error) {
    throw misuse((error as Error).message);
  }
}

/** Excel reads a CSV file as UTF-8 only after a byte-order mark, which a program that reads standard output would not expect. */
async function print(csv: string, file: string | undefined): Promise<void> {
  if (file === undefined) return void process.stdout.write(csv);
  await writeFile(file, `\ufeff${csv}`, { flag: 'wx' }).catch(({ code, message }: NodeJS.ErrnoException) => {
    throw new SarmaError('bad-argument', `--out: ${code === 'EEXIST' ? `${file} exists already` : message}. Name a new file.`);
  });
}

/** Prints what the function would spill for the file. */
async function calculate(command: string, declaration: FunctionDeclaration, files: string[], flags: Flags): Promise<void> {
  const parameters = ownParameters(declaration);
  const known = [...SHARED_FLAGS, ...parameters.map(({ name }) => name)];
  const stray = Object.keys(flags).find((name) => !known.includes(name));
  const absent = parameters.find(({ name, optional }) => !optional && !flags[name]);
  if (files.length !== 1) throw misuse(`${command} takes one file.`, usageOf(declaration));
  if (stray) throw misuse(`${command} does not take --${stray}.`, usageOf(declaration));
  if (absent) throw misuse(`${command} needs --${absent.name}.`, usageOf(declaration));

  const options = await readOptions(flags.options?.join(';'), lastOf(flags.model));
  const place = { sheet: lastOf(flags.sheet), range: lastOf(flags.range) };
  const { decimal } = parseOptions(options).values;
  const sheets = await openSheets(files[0], decimal);
  const args: Argument[] = [];
  for (const { name, kind, table } of declaration.parameters) {
    const values = flags[name];
    if (name === 'data') args.push(readData(sheets, place));
    else if (kind === 'options') args.push(options);
    else if (table && values) args.push(await readTable(name, values, sheets, decimal));
    else args.push(kind === 'range' ? values : lastOf(values));
  }
  await print(writeCsv(complete(declaration.run(args))), lastOf(flags.out));
}

async function serve(files: string[], { port, ...others }: Flags): Promise<void> {
  if (files.length > 0 || Object.keys(others).length > 0) throw misuse('serve takes only --port.');
  await servePlayground({ port: parsePort(lastOf(port)) });
}

async function run(args: string[]): Promise<void> {
  const { words, flags, wantsHelp, wantsVersion } = parse(args);
  const [command, ...files] = words;
  const declaration = functionOf(command === 'help' ? files[0] : command);
  if (wantsHelp || command === 'help') console.log(declaration ? usageOf(declaration) : USAGE);
  else if (wantsVersion) console.log(version);
  else if (declaration) await calculate(command, declaration, files, flags);
  else if (command === 'serve') await serve(files, flags);
  else throw misuse(command === undefined ? 'Name a command.' : `There is no command "${command}".`);
}

// A reader such as `head` may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

run(process.argv.slice(2)).catch((error: unknown) => {
  if (!isSarmaError(error)) throw error;
  console.error(`sarma: ${error.message}`);
  process.exitCode = error.code === 'usage' ? 2 : 1;
});
