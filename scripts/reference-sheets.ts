/** The reference's rules for a statement as finance keeps it. docs/inputs.md has the short form. */
export const SHEETS_SECTION = `## Working sheets

### Open periods

Without \`origin\`, the history ends at the last closed period, which is found anew on every call. The periods after it are open.

| The last periods are open when | Examples |
| --- | --- |
| They are labelled as a plan. A label down a column counts only if that column also has \`Actual\`. | \`Jul-26F\`, \`2026B\`, \`Jul 2026 (Budget)\`, a header row with \`Forecast\` |
| Only their plan sub-column holds figures. | An empty \`Actual\` beside a \`Budget\` |
| Their header covers only part of them. | \`Jun 1-12, 2026\`, \`Jun 2026 MTD\` |
| The table has a total, and most of its other lines, and at least two, go blank or 0 together. In daily data only blanks count. | Sums that run on over empty months |

- One line that ends, a lone series that ends in zeros, a ragged edge with no total, and a shop that closes every winter open no
  period. Periods marked \`2026E\` or \`Estimate\` are read as actuals, with a warning that offers \`origin\`.
- \`#DIV/0!\` and dashes are passed over in open periods. A part period at the start of the data is missing.
- A number under a plan's label is the plan. Where Actual, Budget and Variance stand side by side, they are series with names such
  as \`Actual Sales\`. \`EXTEND\`, \`COMPARE\`, assumptions and the pane know the actuals under the line's bare name.
- Any other figure that is typed into an open period is known, as a \`set\` assumption is. These are ignored instead: a part period,
  zeros that fill a line's open periods or most lines of a period, a balance that a formula carries on, and a figure in the first
  open period alone, which gets a warning because it may be half posted.

### What a line is

| Line | Known by | Over a year |
| --- | --- | --- |
| A ratio | A \`%\` or a word such as margin, and values that equal one line over another within rounding | The ratio of those lines' figures |
| Another rate, a price or an index | A \`%\`, or a name such as \`Unemployment rate\` or \`CPI\` | The mean |
| A balance or a headcount | A name such as \`Closing cash\` or \`FTE\`, a roll-forward, or being a part of balances | The last value, or the first of an opening balance |
| A year to date | \`YTD\` in its name. Months that only rise and start again get a warning. | What was added |
| A flow | Anything else | The sum |

- The last noun of a name decides, so \`Cash sales\` is a flow and \`Sales headcount\` is a balance. \`Cash\`, \`Inventory\`, \`Debt\` and
  \`Equity\` decide only if the values move as a level does. The names are English, with a few German, French, Spanish and Italian
  words. Lines that add up are of one kind. Each choice other than the sum has a note, and \`measure\` overrules it.
- In the automatic mode a ratio, an opening balance and a total follow their lines in every forecast and path, and cash may go below
  zero. Under a named model, \`sarma/1\` or \`sarma/2\`, a line's kind changes only how its periods combine.
- A total that is off in at most one period in twelve is still tied, with a warning that names the gaps.
- A line whose mean is negative is modelled with its sign turned round, unless it has a \`min\` or a \`max\`.

### Names, years and ledgers

- Two lines of one name are told apart by their headings, as \`Revenue Other\` and \`Costs Other\`. \`'Costs: Other'\` finds the second
  too, and a saved model follows them when rows move. Labels that step across columns, and names in the last column, are read.
- Months with no year take it from a title that agrees with them. Columns such as \`Jan-Dec 2025\` and \`% of Income\` are left out.
- Thirteen periods a year, such as \`FY25 P13\`, need a thirteenth in the range. \`OUTLOOK\` then gives years only.
- Debit and Credit under one period are one net amount, which is positive on the line's usual side. A ledger with a column that tells
  money in from money out gets a warning under \`every\`. Answer it with \`group\`, or with \`group=none\`.`;
