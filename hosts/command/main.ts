/** The `sarma` command. It exits with 1 for bad input and with 2 for a wrong call. */
import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { isSarmaError, SarmaError } from '../../src';
import { forecastFile } from './forecast';

const USAGE = `Usage:
  sarma forecast FILE.csv [--horizon N] [--options TEXT]
      Prints forecasts and their intervals as CSV. A FILE of - is standard input.
      Example: sarma forecast sales.csv --horizon 6 --options "target=Sales; level=80 95"
  sarma serve [--port N]
      Serves the playground, on this machine only.
  sarma --help | --version
`;

const FLAGS = {
  horizon: { type: 'string' },
  options: { type: 'string', multiple: true },
  port: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const misuse = (message: string): SarmaError => new SarmaError('usage', `${message}\n\n${USAGE.trimEnd()}`);

function parse(args: string[]): ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw misuse((error as Error).message);
  }
}

async function run(args: string[]): Promise<void> {
  const { values, positionals } = parse(args);
  const [command, ...files] = positionals;
  if (values.help || command === 'help') process.stdout.write(USAGE);
  else if (values.version) console.log(version);
  else if (command === 'forecast') {
    if (files.length !== 1 || values.port !== undefined) throw misuse('forecast takes one file, --horizon and --options.');
    process.stdout.write(await forecastFile(files[0], values.horizon, values.options?.join(';')));
  } else if (command === 'serve') {
    if (files.length > 0 || values.horizon !== undefined || values.options) throw misuse('serve takes only --port.');
    const port = values.port === undefined ? undefined : Number(values.port);
    if (values.port !== undefined && !(/^\d+$/.test(values.port) && Number(port) <= 65535))
      throw misuse('--port takes a number from 0 to 65535.');
    const { servePlayground } = await import('./serve');
    await servePlayground({ port });
  } else throw misuse(command === undefined ? 'Name a command.' : `There is no command "${command}".`);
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
