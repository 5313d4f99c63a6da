/** The reference page, from the declarations of the functions and options. `npm run docs` writes it. */
import { writeFileSync } from 'node:fs';
import { FUNCTIONS, type FunctionDeclaration } from '../functions/catalog';
import { OPTIONS, type OptionScope } from '../functions/options/declarations';
import { OPTION_HELP } from '../functions/options/help';

const table = (header: string[], rows: string[][]): string =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function functionSection({ name, description, result, example, parameters }: FunctionDeclaration): string {
  const signature = parameters.map((parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name)).join(', ');
  return [
    `## ${name}`,
    `\`SARMA.${name}(${signature})\``,
    description,
    table(
      ['Argument', 'Meaning'],
      parameters.map((parameter) => [`\`${parameter.name}\``, parameter.description]),
    ),
    `**Result.** ${result}`,
    `\`\`\`\n${example}\n\`\`\``,
  ].join('\n\n');
}

function optionTable(...scopes: OptionScope[]): string {
  const rows = OPTIONS.filter(({ scope }) => scopes.includes(scope)).map(({ name, values }) => [
    `\`${name}\``,
    OPTION_HELP[name].description,
    values,
    OPTION_HELP[name].default,
  ]);
  return table(['Option', 'Meaning', 'Values', 'Default'], rows);
}

export function referencePage(): string {
  return `<!-- Generated from functions/catalog.ts and functions/options by \`npm run docs\`. -->
# Function reference

Excel and the playground spell a function \`SARMA.FORECAST\`; Google Sheets spells it \`SARMA_FORECAST\`. The examples are for a
sheet with a header row, months in column A and values in column B. [Inputs](inputs.md) says what else \`data\` may look like.

${table(
  ['Function', 'What it does'],
  FUNCTIONS.map(({ name, description }) => [`[\`${name}\`](#${name.toLowerCase()})`, description]),
)}

${FUNCTIONS.map(functionSection).join('\n\n')}

## Which model runs

- **Automatic**, when neither \`p\` nor \`q\` is given. Logs, differencing, season, orders and predictors are chosen from the data,
  and the forecast is a weighted average of models. An option that you give pins that choice.
- **Named**, when \`p\` or \`q\` is given. The model has no differencing, season, logs or predictors unless an option adds them.
  AICc settles the other order and anything set to \`auto\`. Intervals treat the coefficients as known.

Each series is logged if asked, differenced and standardised, and a predictor enters in that same form. So with \`d=1\` changes
predict changes, and a 0/1 dummy shifts the level. [The method](method.md) has the equations.

The **origin** is the last period with a value of a forecast series; the forecast starts after it. With \`target\`, later values of
the other columns are **known future values**. The forecast is conditioned on them, but the fit never sees them. Where they run
out, the predictor is forecast too, and the interval widens.

## Options

Every function takes the same options: as text, as a two-column range of names and values, or as a [saved model](saved-models.md).

- \`;\` separates options and \`,\` separates the items of a list: \`d=1; period=12; level=80 95\`. Case and surrounding spaces do not matter.
- A series is named by its header or by its column number, counted from 1 across the whole range, dates included. A header with
  punctuation, or one that is a number, goes in single quotes: \`target='Sales, EU'\`. Double a quote inside it.
- A period may be written in any spelling that the reader knows. A longer period covers its rows: \`exclude=2020Q2\` is three months.
  One end of a run may be open: \`exclude=..2009-12\`. Positions count from the first row that holds a value.
- In a range, a row with a blank value is skipped.
- An unknown name is an error, and so are two different values for one option, also as an argument and an option.

### The model of a series

These apply to every series. Put a series' name in front to set one alone: \`Orders.p=2\`.

${optionTable('series')}

### The search

${optionTable('model')}

### The forecast

These, and the next, may also stand below a saved model.

${optionTable('use')}

### Reading the range

${optionTable('reading')}
`;
}

if (process.argv.includes('--write')) writeFileSync('docs/reference.md', referencePage());
