/** The reference page, from the declarations of the functions and options. `npm run docs` writes it. */
import { writeFileSync } from 'node:fs';
import { FUNCTIONS, type FunctionDeclaration, type Parameter } from '../functions/catalog';
import { ASSUMPTIONS_HELP, FUNCTION_HELP } from '../functions/help';
import { OPTIONS, goesWithSavedModel } from '../functions/options/declarations';
import { OPTION_HELP, TOPICS, type Topic } from '../functions/options/help';
import { INDICATORS_SECTION } from './reference-indicators';
import { SHEETS_SECTION } from './reference-sheets';

const table = (header: string[], rows: string[][]): string =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const argumentTable = (parameters: readonly Parameter[]): string =>
  table(
    ['Argument', 'Meaning'],
    parameters.map(({ name, description }) => [`\`${name}\``, description]),
  );

/** The arguments that mean the same in every function. `FORECAST` takes them all. */
const SHARED = FUNCTIONS[0].parameters.filter(({ name }) => ['data', 'options', 'assumptions'].includes(name));

function functionSection({ name, description, parameters }: FunctionDeclaration): string {
  const { result, example } = FUNCTION_HELP[name];
  const signature = parameters.map((parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name)).join(', ');
  const own = parameters.filter((parameter) => !SHARED.includes(parameter));
  return [
    `## ${name}`,
    `\`SARMA.${name}(${signature})\``,
    description,
    ...(own.length > 0 ? [argumentTable(own)] : []),
    result,
    `\`\`\`\n${example}\n\`\`\``,
  ].join('\n\n');
}

function optionSection(topic: Topic): string {
  const helped = Object.entries(OPTION_HELP).filter(([, help]) => help.topic === topic);
  const rows = helped.flatMap(([option, help]) =>
    OPTIONS.filter(({ name }) => name === option).map(({ name, scope, values }) => {
      const mark = scope === 'series' || scope === 'data' ? ' †' : '';
      return [`\`${name}\`${mark}`, help.description, values, help.default];
    }),
  );
  return `### ${topic}\n\n${table(['Option', 'Meaning', 'Values', 'Default'], rows)}`;
}

function savedModelOptions(): string {
  const names = OPTIONS.map(({ name }) => name).filter(goesWithSavedModel);
  return names.map((name) => `\`${name}\``).join(', ');
}

export function referencePage(): string {
  return `<!-- Generated from functions/catalog.ts, functions/help.ts and functions/options by \`npm run docs\`. -->
# Function reference

Excel and the playground spell a function \`SARMA.FORECAST\`; Google Sheets spells it \`SARMA_FORECAST\`. The examples are for a
sheet with a header row, months in column A and values in column B.

${table(
  ['Function', 'What it does'],
  FUNCTIONS.map(({ name, description }) => [`[\`${name}\`](#${name.toLowerCase()})`, description]),
)}

## Shared arguments

These mean the same in every function that takes them. An argument in square brackets may be left out.

${argumentTable(SHARED)}

[Inputs](inputs.md) and [Working sheets](#working-sheets) say how \`data\` is read. [Options](#options) and
[Assumptions](#assumptions) have sections of their own.

${FUNCTIONS.map(functionSection).join('\n\n')}

## Assumptions

${ASSUMPTIONS_HELP}

${SHEETS_SECTION}

## Which model runs

- The **automatic** mode runs when you give neither \`p\` nor \`q\`. It allows for shocks and limits, chooses the logs, differencing,
  season, calendar effects, orders and predictors from the data, and makes totals tie. The forecast is a weighted average of
  models. An option that you give pins that one choice.
- A **named** model runs when you give \`p\` or \`q\`. It does none of those things unless an option asks for it. AICc settles the
  other order and anything that is set to \`auto\`. Its intervals treat the coefficients as known.

Each series is logged if asked, differenced and standardised, and a predictor enters in that same form. With \`d=1\`, changes
therefore predict changes. A **driver**, which the option \`regressors\` names, is different: it acts on the value of one period only,
and is never logged. [The method](method.md) has the equations.

The **origin** is the last closed period in which a forecast series has a value, and the forecast starts after it. With \`target\`, later
values of the other columns are **known future values**. The forecast uses them, but the fit never sees them. Where a predictor's
values run out, it is forecast too, and the interval widens. A driver must have a value in every period that is forecast.

${INDICATORS_SECTION}

## Options

Every function takes the same options. Give them as text, as a two-column range of names and values, or as a
[saved model](saved-models.md).

- A semicolon separates options, and a comma separates the items of a list: \`d=1; period=12; level=80 95\`. Case and surrounding
  spaces do not matter.
- Name a series by its header, or by its column number, counted from 1 across the whole range with the dates included. Put a
  header in single quotes if it holds punctuation or is a number: \`target='Sales, EU'\`. Double a quote inside it.
- An option marked † can be set for one series, by putting the series' name in front: \`Cash.measure=last\`.
- Write a period in any spelling that the reader knows. A longer period covers all its rows, so \`exclude=2020Q2\` is three months.
  One end of a run may be open: \`exclude=..2009-12\`. Positions count from the first row that holds a value.
- An unknown name is refused. So is an option with two different values, unless its row says that it may be given more than
  once, in which case the values add up.
- In a range of options, a row with a blank value is skipped.
- These may stand below a saved model: ${savedModelOptions()}.

${TOPICS.map(optionSection).join('\n\n')}
`;
}

if (process.argv.includes('--write')) writeFileSync('docs/reference.md', referencePage());
