/** Generators of cells, grids and options, both plausible and wild. */
import fc from 'fast-check';
import { OPTIONS } from '../../functions/options/declarations';
import { MONTHS, month, monthDate, sales, sequence, serial, turned, yearOf } from './support';

export const joined = (pieces, maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));
export const dateText = joined(
  [
    '2024',
    '1999',
    '24',
    '01',
    '1',
    '12',
    '13',
    '31',
    '00',
    '53',
    '9999',
    '-',
    '/',
    '.',
    ' ',
    'Q',
    'M',
    'W',
    'H',
    'FY',
    'Jan',
    'déc.',
    'III',
    'T00:00',
    'Z',
    'th',
    'Week ',
    '(p)',
  ],
  6,
);
export const numberText = joined(
  ['1', '0', '23', '456', '999', ',', '.', ' ', "'", '-', '−', '+', '(', ')', '%', '$', '€', 'e', 'E9', 'k', 'M', 'CR', '*'],
  7,
);
export const oddCells = fc.oneof(
  fc.constantFrom(
    null,
    undefined,
    '',
    true,
    NaN,
    Infinity,
    -0,
    0,
    1e-320,
    1e99,
    -1e300,
    '#N/A',
    '#REF!',
    '-',
    'Total',
    'Year',
    'Date',
    'x',
    new Date(NaN),
  ),
  fc.double(),
  fc.integer({ min: -3, max: 13 }),
  fc.integer({ min: 2019, max: 2026 }),
  fc.date(),
  fc.string({ unit: 'grapheme', maxLength: 5 }),
  dateText,
  numberText,
);

const SHAPES = [
  (t) => t,
  () => 3,
  () => 0,
  (t) => t % 2,
  (t) => 2 ** t,
  (t) => (t % 9 === 0 ? 40 : 0),
  (t) => 1e-200 * Math.sin(t),
  (t) => 1e9 + 1e-6 * Math.sin(t * t),
  (t) => 50 - 3 * t,
];
const LABELS = [
  () => [],
  (i) => [month(i)],
  (i) => [serial(monthDate(i))],
  (i) => [monthDate(3 * i)],
  (i) => [yearOf(i), MONTHS[i % 12]],
  (i) => [MONTHS[i % 12]],
  (i) => [45_000 + i],
  (i) => [`Week ${i + 1}`],
];

/** Tables that are nearly right, since wholly random cells seldom get past the reader. */
const tables = fc
  .record({
    length: fc.integer({ min: 1, max: 40 }),
    label: fc.constantFrom(...LABELS),
    columns: fc.array(
      fc.oneof(
        fc.constantFrom(...SHAPES),
        fc.nat(99).map((seed) => (t) => sales(40, seed)[t]),
      ),
      { minLength: 1, maxLength: 3 },
    ),
    header: fc.boolean(),
    blanks: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 30 }),
    edits: fc.oneof(fc.constant([]), fc.array(fc.tuple(fc.nat(), fc.nat(), oddCells), { maxLength: 3 })),
    across: fc.boolean(),
  })
  .map(({ length, label, columns, header, blanks, edits, across }) => {
    const rows = sequence(length, (t) => [...label(t), ...columns.map((valueAt) => valueAt(t))]);
    for (const [row, at] of blanks) rows[row % length][label(0).length + (at % columns.length)] = null;
    if (header) rows.unshift([...label(0).map(() => 'Date'), ...['A', 'B', 'C'].slice(0, columns.length)]);
    for (const [row, at, cell] of edits) rows[row % rows.length][at % rows[0].length] = cell;
    return across ? turned(rows) : rows;
  });
export const grids = fc.oneof({ weight: 4, arbitrary: tables }, fc.array(fc.array(oddCells, { maxLength: 6 }), { maxLength: 8 }));

/** Ledgers and long tables: rows that repeat their dates, or keep to no calendar. */
export const lists = fc
  .record({
    steps: fc.array(fc.constantFrom(0, 0, 1, 1, 1, 2, 9), { minLength: 3, maxLength: 60 }),
    dateAt: fc.constantFrom(
      month,
      yearOf,
      (i) => 45_000 + 3 * i,
      (i) => monthDate(0, 1 + 5 * i),
      (i) => monthDate(3 * i),
      (i) => `Week ${i + 1}`,
    ),
    labels: fc.constantFrom(['North'], ['North', 'South'], ['North', 'South', 'Total'], [10, 20, 30]),
    header: fc.constantFrom([], [['Date', 'A', 'B']], [['When', 'Store', 'Rate']]),
    newestFirst: fc.boolean(),
  })
  .map(({ steps, dateAt, labels, header, newestFirst }) => {
    let time = 0;
    const rows = steps.map((step, i) => [dateAt((time += step)), labels[i % labels.length], 50.5 + ((i * i) % 17)]);
    return [...header, ...(newestFirst ? rows.reverse() : rows)];
  });

const GOOD_OPTIONS = (
  'p=0|p=1|p=3|q=0|q=2|q=auto|d=1|d=2|d=auto|sigma=0|sigma=1e-12|sigma=50|period=2|period=4|period=none|period=366|seasonal=0,1,1|seasonal=1,0,1|' +
  'constant=no|constant=yes|log=yes|log=no|beta0=free|method=em|method=ml|adjust=additive|adjust=multiplicative|drift=0|search=aicc|search=holdout|' +
  'search=average|validation=2|target=2|target=A|predictors=auto|predictors=B@0|predictors=2@1, 3@12|B.d=1|level=50 99.9|origin=end|origin=7|' +
  'origin=2021-02|exclude=2..9|exclude=2020|ignore=2|dates=yes|dates=no|duplicates=sum|dash=zero|decimal=comma|dateorder=ymd|layout=across|layout=down|totals=skip|' +
  'every=week|every=quarter|every=year|measure=last|measure=mean|group=2|group=none|blank=zero|keep=2020|shift=2021-02|yearend=6|regressors=3|min=0|shocks=auto'
).split('|');
export const wildOptions = joined(
  [
    ...OPTIONS.map(({ name }) => `${name}=`),
    ';',
    ';',
    ',',
    "'",
    '"',
    '.',
    '..',
    '@',
    '=',
    ' ',
    '\n',
    '1',
    '0',
    '2020',
    '-',
    '1e9',
    'A',
    'auto',
    '__proto__',
  ],
  8,
);
export const optionTexts = fc.oneof(
  { weight: 9, arbitrary: fc.subarray(GOOD_OPTIONS, { maxLength: 3 }).map((list) => list.join(';')) },
  wildOptions,
);
