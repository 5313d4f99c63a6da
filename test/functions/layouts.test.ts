import {
  MONTHS,
  column,
  dated,
  headed,
  iso,
  month,
  monthDate,
  pad,
  read,
  sales,
  sequence,
  serial,
  turned,
  yearOf,
} from './support';

const values = sales(36);
const sum = (list) => list.reduce((a, b) => a + b, 0);
const ofYear = (year) => values.slice(12 * year, 12 * year + 12);
const blankRows = (count) => sequence(count, () => [null, '']);
const mm = (i) => pad((i % 12) + 1);
const afterEachYear = (rows, make) => rows.flatMap((row, i) => (i % 12 === 11 ? [row, make((i - 11) / 12)] : [row]));

/** Each holds `values` as its only series. Those marked true have dates. */
const RANGES = {
  'a bare column': [false, column(values)],
  'a header': [false, column(['Sales', ...values])],
  'a title, a header and a source line': [
    false,
    column(['Monthly report 2023', null, 'Sales', ...values, null, 'Source: ledger']),
  ],
  'a year as the title': [false, column([2023, 'Sales', ...values])],
  'dates in the title': [false, [['From', '2020-01-01'], ['To', '2022-12-01'], [], ['Sales'], ...column(values)]],
  'a total under its label': [false, column([...values, 'Total', sum(values)])],
  'leading blanks and a long blank tail': [false, column([null, '', '#N/A', ...values, ...sequence(500, () => '')])],
  'empty columns': [false, values.map((value) => [null, '', value, null])],
  'row labels that are no dates': [false, values.map((value, i) => [`Batch ${i + 1}`, value])],
  'a labelled total': [false, [...values.map((value) => ['', value]), ['Total', sum(values)]]],
  'an unlabelled total': [false, column([...values, sum(values)])],
  'an unlabelled total after a blank': [false, column(['Sales', ...values, null, Math.round(sum(values))])],
  'unlabelled yearly subtotals': [false, afterEachYear(column(values), (year) => [sum(ofYear(year))])],
  'dates and a header': [true, headed(values)],
  'titles, notes and padding': [
    true,
    [
      ['Acme Ltd'],
      ['Printed', '2023-02-14'],
      ['Base year', 2015],
      [],
      ...headed(values),
      [],
      ['Source: ledger'],
      ['2023-02-14'],
      ...blankRows(300),
    ],
  ],
  'an offset table': [true, [[], [null, 'Report'], ...headed(values).map(([label, value]) => [null, label, null, value])]],
  'dates that run on': [true, [...headed(values), ...sequence(9, (i) => [month(36 + i), i % 2 ? '#N/A' : ''])]],
  'dates that start early': [true, [['Month', 'Sales'], [month(-2), null], [month(-1), 'n/a'], ...dated(values)]],
  'newest first with future dates on top': [true, [['Month', 'Sales'], [month(36), null], ...dated(values).reverse()]],
  unsorted: [true, dated(values).map((_, i, rows) => rows[(i * 11) % 36])],
  'unsorted serials': [true, dated(values, (i) => serial(monthDate(i))).map((_, i, rows) => rows[(i * 11) % 36])],
  'blank lines between the years': [true, afterEachYear(dated(values), () => [])],
  'a total and an average': [true, [...headed(values), ['Grand Total', sum(values)], ['Durchschnitt', sum(values) / 36]]],
  'a total on top': [true, [['Month', 'Sales'], ['Total', sum(values)], ...dated(values)]],
  'a total without a label': [true, [...headed(values), [null, sum(values)]]],
  'labelled subtotals': [true, afterEachYear(dated(values), (year) => [`Total ${2020 + year}`, sum(ofYear(year))])],
  'years among serials': [
    true,
    afterEachYear(
      dated(values, (i) => serial(monthDate(i))),
      (year) => [2020 + year, sum(ofYear(year))],
    ),
  ],
  'quarters and years among months': [
    true,
    values.flatMap((value, i) => [
      [`${MONTHS[i % 12]} ${yearOf(i)}`, value],
      ...(i % 3 === 2 ? [[`Q${((i % 12) + 1) / 3} ${yearOf(i)}`, 1]] : []),
      ...(i % 12 === 11 ? [[`FY${yearOf(i)}`, 2]] : []),
    ]),
  ],
  'a column of remarks': [
    true,
    [['Month', 'Sales', 'Notes'], ...values.map((value, i) => [month(i), value, { 4: 'strike', 9: 2 }[i]])],
  ],
  'year and month names': [true, [['Year', 'Month', 'Sales'], ...values.map((value, i) => [yearOf(i), MONTHS[i % 12], value])]],
  'year and month numbers without a header': [true, values.map((value, i) => [yearOf(i), (i % 12) + 1, value])],
  'month, then year, newest first': [
    true,
    [['Monat', 'Jahr', 'Umsatz'], ...values.map((value, i) => [(i % 12) + 1, yearOf(i), value]).reverse()],
  ],
  'a merged year': [true, [['', '', 'Sales'], ...values.map((value, i) => [i % 12 ? null : yearOf(i), MONTHS[i % 12], value])]],
  'a merged year with totals': [
    true,
    afterEachYear(
      values.map((value, i) => [i % 12 ? null : yearOf(i), MONTHS[i % 12], value]),
      (year) => [null, 'Total', sum(ofYear(year))],
    ),
  ],
  'year, quarter and month': [
    true,
    [
      ['Year', 'Quarter', 'Month', 'Sales'],
      ...values.map((value, i) => [yearOf(i), Math.floor((i % 12) / 3) + 1, (i % 12) + 1, value]),
    ],
  ],
  'year, month and day': [
    true,
    [['Year', 'Month', 'Day', 'Sales'], ...values.map((value, i) => [yearOf(i), (i % 12) + 1, 15, value])],
  ],
  'helper columns beside the dates': [
    true,
    [
      ['#', 'Year', 'Month', 'Date', 'Sales'],
      ...values.map((value, i) => [i + 1, yearOf(i), (i % 12) + 1, serial(monthDate(i)), value]),
    ],
  ],
  'a year-by-month grid': [
    true,
    [
      ['Sales'],
      ['Year', ...MONTHS, 'Total'],
      ...sequence(3, (year) => [2020 + year, ...ofYear(year), sum(ofYear(year))]).reverse(),
      ['Average', ...ofYear(0)],
    ],
  ],
  'a grid with numbered months': [
    true,
    [['', ...sequence(12, (i) => i + 1)], ...sequence(3, (year) => [2020 + year, ...ofYear(year)])],
  ],
  'a grid with initials': [true, [['Year', ...'JFMAMJJASOND'], ...sequence(3, (year) => [2020 + year, ...ofYear(year)])]],
  'a grid with worded years': [true, [['', ...MONTHS], ...sequence(3, (year) => [`Sales ${2020 + year}`, ...ofYear(year)])]],
  'a pivot table': [
    true,
    [
      ['Row Labels', 'Sum of Sales'],
      ...values.flatMap((value, i) => [
        ...(i % 12 ? [] : [[yearOf(i), 1]]),
        ...(i % 3 ? [] : [[`Qtr${(i % 12) / 3 + 1}`, 2]]),
        [MONTHS[i % 12], value],
      ]),
      ['Grand Total', 3],
    ],
  ],
  SAP: [true, headed(values, (i) => `0${mm(i)}.${yearOf(i)}`)],
  FRED: [true, [['observation_date', 'RSXFS'], ...dated(values.map(String), (i) => iso(monthDate(i)))]],
  ONS: [
    true,
    [
      ['Title', 'Retail sales'],
      ['CDID', 'J5EK'],
      ['PreUnit', ''],
      ['Unit', 'Index'],
      ['Release date', '17-02-2023'],
      ['Important notes', ''],
      ...sequence(3, (i) => [String(2020 + i), 1]),
      ...sequence(12, (i) => [`${yearOf(3 * i)} Q${(i % 4) + 1}`, 2]),
      ...dated(values, (i) => `${yearOf(i)} ${MONTHS[i % 12].toUpperCase()}`),
    ],
  ],
  BLS: [
    true,
    [
      ['Series ID', 'Year', 'Period', 'Value'],
      ...afterEachYear(
        values.map((value, i) => ['CUUR0000SA0', yearOf(i), `M${mm(i)}`, value]),
        (year) => ['CUUR0000SA0', 2020 + year, 'M13', 5],
      ),
    ],
  ],
  Eurostat: [
    true,
    [
      ['DATAFLOW', 'LAST UPDATE', 'freq', 'geo', 'TIME_PERIOD', 'OBS_VALUE', 'OBS_FLAG'],
      ...values.map((value, i) => ['ESTAT:STS(1.0)', '14/02/23 11:00:00', 'M', 'DE', month(i), value, i > 33 ? 'p' : '']),
    ],
  ],
  INSEE: [
    true,
    [
      ['Libellé', 'Indice', 'Codes'],
      ['idBank', '001759970', ''],
      ['Dernière mise à jour', '14/02/2023 08:45', ''],
      ['Période', '', ''],
      ...values.map((value, i) => [month(i), String(value), 'A']).reverse(),
    ],
  ],
  StatCan: [
    true,
    [
      ['REF_DATE', 'GEO', 'DGUID', 'Industry', 'VECTOR', 'VALUE', 'STATUS'],
      ...values.map((value, i) => [
        month(i),
        'Canada',
        '2016A000011124',
        'Total, all industries',
        'v52367097',
        value,
        i % 5 ? 'A' : '',
      ]),
    ],
  ],
  Destatis: [
    true,
    [
      ['GENESIS-Tabelle: 61111-0002'],
      ['Deutschland'],
      ['', '', 'Verbraucherpreisindex'],
      ['', '', '2020=100'],
      ...values.map((value, i) => [
        String(yearOf(i)),
        'Januar Februar März April Mai Juni Juli August September Oktober November Dezember'.split(' ')[i % 12],
        String(value).replace('.', ','),
      ]),
      ['2023', 'Januar', '...'],
      ['__________'],
      ['Stand: 14.02.2023 / 10:11:12'],
    ],
  ],
};

describe.each(Object.entries(RANGES))('%s', (_name, [hasDates, grid]) => {
  test.each([
    ['down', grid],
    ['across', turned(grid)],
  ])('is read %s', (_direction, range) => {
    expect(read(range)).toMatchObject({ values, period: hasDates ? 12 : undefined });
    if (hasDates) expect(read(range, 'exclude=2021-03').excludedRows).toEqual([14]);
  });
});
