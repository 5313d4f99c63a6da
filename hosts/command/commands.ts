/** A command for each function, with a flag for each of its arguments. Both come from the catalog. */
import { FUNCTIONS, type FunctionDeclaration, type FunctionName, type Parameter } from '../../functions/catalog';

/** `forecast` prints the table with its periods and intervals, so the function of that name goes by another. */
const NAMES: Partial<Record<FunctionName, string[]>> = { FORECAST: ['numbers'], INTERVALS: ['forecast', 'intervals'] };

const namesOf = ({ name }: FunctionDeclaration): string[] => NAMES[name] ?? [name.toLowerCase()];

export const functionOf = (command: string): FunctionDeclaration | undefined =>
  FUNCTIONS.find((declaration) => namesOf(declaration).includes(command));

/** The arguments other than `data` and `options`. */
export const ownParameters = ({ parameters }: FunctionDeclaration): Parameter[] =>
  parameters.filter(({ name, kind }) => name !== 'data' && kind !== 'options');

/** The flags that every function's command takes. */
export const SHARED_FLAGS = ['options', 'sheet', 'range', 'model', 'out'];

const SHARED_HELP = `FILE is a CSV file or an .xlsx workbook, or - for standard input. The result is printed as CSV.
  --options TEXT   Options such as "target=Sales; level=80 95". It may be repeated.
  --sheet NAME     The workbook's sheet. Default: the first that holds numbers.
  --range A3:D60   The cells to read. Default: the whole sheet.
  --model FILE     A model that "sarma fit" printed, to use with no refit.
  --out FILE       Writes a new CSV file instead, marked as UTF-8 so that Excel shows its accents.
A TABLE is another sheet of the workbook or another file: Budget, budget.csv, 'plans.xlsx!Budget' or 'Budget!A4:N30'.`;

function synopsis(declaration: FunctionDeclaration): string {
  const flags = ownParameters(declaration).map(({ name, kind, optional, table }) => {
    const flag = `--${name} ${table ? 'TABLE' : kind === 'number' || kind === 'range' ? 'N' : 'TEXT'}`;
    return optional ? `[${flag}]` : flag;
  });
  return [`sarma ${namesOf(declaration)[0]} FILE`, ...flags].join(' ');
}

/** The catalog starts with the command that is needed least. */
const LISTED = [...FUNCTIONS.slice(1), FUNCTIONS[0]];

export const USAGE = `Usage:
${LISTED.map((declaration) => `  ${synopsis(declaration)}\n      ${declaration.description}`).join('\n')}
  sarma serve [--port N]
      Serves the playground, on this machine only.
  sarma --help | --version | COMMAND --help

${SHARED_HELP}

Example: sarma forecast sales.csv --horizon 6 --options "target=Sales; level=80 95"`;

export function usageOf(declaration: FunctionDeclaration): string {
  const flags = ownParameters(declaration).map(({ name, kind, table, description }) => {
    const repeats = kind === 'range' && !table ? ' Repeat the flag to give several.' : '';
    return `  ${`--${name}`.padEnd(16)} ${description}${repeats}`;
  });
  return [`Usage: ${synopsis(declaration)}`, '', declaration.description, ...flags, '', SHARED_HELP].join('\n');
}
