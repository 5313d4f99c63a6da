import { civil, dayNumber } from '../../functions/dates/days';
import { periodCell, periodsOption } from '../../functions';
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
  refusal,
  refused,
  sales,
  sequence,
  serial,
  uniform,
  yearOf,
} from './support';

const values = sales(30);
const named = (list) => (i) => list.split(' ')[i % 12];
const short = (i) => pad(yearOf(i) % 100);
const mm = (i) => pad((i % 12) + 1);
const english = named('January February March April May June July August September October November December');
const monthEnd = (i) => monthDate(i + 1, 0);
const day = (i, start = Date.UTC(2023, 11, 18)) => new Date(start + i * 86_400_000);
const workday = (i) => day(7 * Math.floor(i / 5) + (i % 5));
const quarter = (i) => (i % 4) + 1;
const quarterYear = (i) => 2015 + Math.floor(i / 4);

function lastBusinessDay(i) {
  const end = monthEnd(i);
  return monthDate(i + 1, -[2, 0, 0, 0, 0, 0, 1][end.getUTCDay()]);
}

const firstBusinessDay = (i) => monthDate(i, 1 + [1, 0, 0, 0, 0, 0, 2][monthDate(i).getUTCDay()]);
const firstFriday = (i) => monthDate(i, 1 + ((12 - monthDate(i).getUTCDay()) % 7));

const MONTHLY = {
  'ISO months': month,
  'ISO dates': (i) => iso(monthDate(i)),
  'month ends': (i) => iso(monthEnd(i)),
  'the 30th, clamped': (i) => iso(monthDate(i, Math.min(30, monthEnd(i).getUTCDate()))),
  'last business days': (i) => iso(lastBusinessDay(i)),
  'first business days': (i) => serial(firstBusinessDay(i)),
  'first Fridays': (i) => serial(firstFriday(i)),
  serials: (i) => serial(monthDate(i)),
  'serial month ends': (i) => serial(monthEnd(i)),
  Dates: (i) => monthDate(i),
  'a time of day': (i) => `${iso(monthDate(i))} 00:00:00`,
  'Eurostat and IMF': (i) => `${yearOf(i)}M${mm(i)}`,
  'IMF without zeros': (i) => `${yearOf(i)}M${(i % 12) + 1}`,
  Stata: (i) => `${yearOf(i)}m${(i % 12) + 1}`,
  ONS: (i) => `${yearOf(i)} ${MONTHS[i % 12].toUpperCase()}`,
  'Jan 2020': (i) => `${MONTHS[i % 12]} ${yearOf(i)}`,
  'Jan-20': (i) => `${MONTHS[i % 12]}-${short(i)}`,
  "Jan '20": (i) => `${MONTHS[i % 12]} '${short(i)}`,
  '20-Jan': (i) => `${short(i)}-${MONTHS[i % 12]}`,
  'January 31, 2020': (i) => `${english(i)} ${monthEnd(i).getUTCDate()}, ${yearOf(i)}`,
  '01-Jan-20': (i) => `01-${MONTHS[i % 12]}-${short(i)}`,
  '1st January 2020': (i) => `1st ${english(i)} ${yearOf(i)}`,
  'rolling three months': (i) => `${MONTHS[(i + 10) % 12]}-${MONTHS[i % 12]} ${yearOf(i)}`,
  202001: (i) => 100 * yearOf(i) + (i % 12) + 1,
  '202001 as text': (i) => `${yearOf(i)}${mm(i)}`,
  20200131: (i) => Number(iso(monthEnd(i)).replace(/-/g, '')),
  2020.01: (i) => Number(`${yearOf(i)}.${mm(i)}`),
  2001: (i) => 100 * (yearOf(i) - 2000) + (i % 12) + 1,
  'Unix seconds': (i) => monthDate(i).getTime() / 1000,
  'Unix milliseconds': (i) => monthDate(i).getTime(),
  'fractions of a year': (i) => yearOf(i) + (i % 12) / 12,
  '01/2020': (i) => `${mm(i)}/${yearOf(i)}`,
  '01.2020': (i) => `${mm(i)}.${yearOf(i)}`,
  '01/20': (i) => `${mm(i)}/${short(i)}`,
  'day first': (i) => `01/${mm(i)}/${yearOf(i)}`,
  'month first': (i) => `${(i % 12) + 1}/1/${yearOf(i)}`,
  'day first with dots': (i) => `${monthEnd(i).getUTCDate()}.${mm(i)}.${short(i)}`,
  German: (i) => `${named('Januar Februar März April Mai Juni Juli August September Oktober November Dezember')(i)} ${yearOf(i)}`,
  'German Excel': (i) => `${named('Jan Feb Mrz Apr Mai Jun Jul Aug Sep Okt Nov Dez')(i)} ${short(i)}`,
  French: (i) => `${named('janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.')(i)}-${short(i)}`,
  Spanish: (i) =>
    `${named('enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre')(i)} de ${yearOf(i)}`,
  Italian: (i) => `${named('gen feb mar apr mag giu lug ago set ott nov dic')(i)}-${yearOf(i)}`,
  Dutch: (i) =>
    `${yearOf(i)} ${named('januari februari maart april mei juni juli augustus september oktober november december')(i)}`,
  Polish: (i) => `${named('sty lut mar kwi maj cze lip sie wrz paź lis gru')(i)} ${yearOf(i)}`,
  Japanese: (i) => `${yearOf(i)}年${(i % 12) + 1}月`,
  'fiscal periods': (i) => `FY${short(i)} P${mm(i)}`,
  'fiscal years with month names': (i) => `FY${short(i)} ${MONTHS[(i + 6) % 12]}`,
  'no years': (i) => MONTHS[(i + 3) % 12],
};

const OTHER = {
  '2015Q1': [4, (i) => `${quarterYear(i)}Q${quarter(i)}`],
  '2015-Q1': [4, (i) => `${quarterYear(i)}-Q${quarter(i)}`],
  'Q1 2015': [4, (i) => `Q${quarter(i)} ${quarterYear(i)}`],
  '1Q15': [4, (i) => `${quarter(i)}Q${quarterYear(i) - 2000}`],
  'Q1 FY15': [4, (i) => `Q${quarter(i)} FY${quarterYear(i) - 2000}`],
  'Q1 2015/16': [4, (i) => `Q${quarter(i)} ${quarterYear(i)}/${quarterYear(i) - 1999}`],
  'INSEE quarters': [4, (i) => `${quarterYear(i)}-T${quarter(i)}`],
  'Destatis quarters': [4, (i) => `${quarter(i)}. Quartal ${quarterYear(i)}`],
  'Roman quarters': [4, (i) => `${quarterYear(i)} ${['I', 'II', 'III', 'IV'][i % 4]}`],
  'Jan-Mar 2020': [4, (i) => `${MONTHS[(3 * i) % 12]}-${MONTHS[(3 * i + 2) % 12]} ${yearOf(3 * i)}`],
  '2015-1': [4, (i) => `${quarterYear(i)}-${quarter(i)}`],
  '2015:01': [4, (i) => `${quarterYear(i)}:0${quarter(i)}`],
  20151: [4, (i) => 10 * quarterYear(i) + quarter(i)],
  'quarter ends': [4, (i) => serial(monthEnd(3 * i + 2))],
  'half-years': [2, (i) => `H${(i % 2) + 1} ${2000 + Math.floor(i / 2)}`],
  years: [1, (i) => 1990 + i],
  'years as text': [1, (i) => String(1990 + i)],
  FY90: [1, (i) => `FY${pad((90 + i) % 100)}`],
  '1990-91': [1, (i) => `${1990 + i}-${pad((91 + i) % 100)}`],
  'year ends': [1, (i) => serial(monthEnd(12 * i - 241))],
  weeks: [52, (i) => serial(day(7 * i))],
  'ISO weeks': [52, (i) => (i < 13 ? `2020-W${41 + i}` : i < 65 ? `2021-W${pad(i - 12)}` : `2022-W${pad(i - 64)}`)],
  202041: [52, (i) => (i < 13 ? 202041 + i : 202088 + i)],
  fortnights: [26, (i) => iso(day(14 * i))],
  'four weeks': [13, (i) => iso(day(28 * i))],
  days: [7, (i) => serial(day(i))],
  'days, month first': [7, (i) => `${day(i).getUTCMonth() + 1}/${day(i).getUTCDate()}/${day(i).getUTCFullYear()}`],
  weekdays: [5, (i) => serial(workday(i))],
  'Monday to Saturday': [6, (i) => iso(day(7 * Math.floor(i / 6) + (i % 6)))],
  'numbered weeks': [undefined, (i) => `Week ${i + 1}`],
  'numbered months': [undefined, (i) => `Month ${i + 1}`],
};

const SPELLINGS = [
  ...Object.entries(MONTHLY).map(([name, label]) => [name, 12, label]),
  ...Object.entries(OTHER).map(([name, rest]) => [name, ...rest]),
];

describe.each(SPELLINGS)('dates as %s', (_name, period, label) => {
  test('are read with or without a header, and continued in their own spelling', () => {
    for (const grid of [dated(values, label), headed(values, label)]) {
      const result = read(grid);
      expect(result).toMatchObject({ values, period });
      expect(sequence(20, (i) => periodCell(result.timeline, 30 + i))).toEqual(sequence(20, (i) => label(30 + i)));
    }
  });

  test('may run newest first with rows absent', () => {
    const rows = dated(values, label)
      .filter((_, i) => i !== 7 && i !== 16)
      .reverse();
    expect(read(rows)).toMatchObject({ values: values.map((value, i) => (i === 7 || i === 16 ? null : value)), next: label(30) });
  });

  test('give exclude the same rows that periodsOption names', () => {
    const grid = dated(values, label);
    expect(read(grid, `exclude=${periodsOption(read(grid).timeline, [3, 4, 5, 12])}`).excludedRows).toEqual([3, 4, 5, 12]);
  });
});

describe('dates that need the whole column', () => {
  test('a Date stands for the nearest UTC midnight, across daylight saving', () => {
    for (const hours of [-11, -5, 1, 9]) {
      const local = (i) => new Date(monthDate(i).getTime() - (hours + (i % 12 > 2 && i % 12 < 10 ? 1 : 0)) * 3_600_000);
      expect(read(dated(values, local))).toMatchObject({ values, next: monthDate(30) });
      expect(read(dated(values, (i) => local(i).toISOString()))).toMatchObject({ values, next: '2022-07-01' });
    }
  });

  test('serial numbers may count from 1904', () => {
    const label = (i) => serial(monthEnd(i)) - 1462;
    expect(read(dated(values, label), 'exclude=2020-02', { date1904: true })).toMatchObject({
      next: label(30),
      excludedRows: [1],
    });
  });

  test('two-digit years run through 1949 and 1950', () => {
    const label = (i) => `${MONTHS[i % 12]}-${49 + Math.floor(i / 12)}`;
    expect(read(dated(values, label), 'exclude=1950-01')).toMatchObject({ next: 'Jul-51', excludedRows: [12] });
  });

  test('a spreadsheet may have converted only some labels', () => {
    expect(read(headed(values, (i) => (i % 3 ? month(i) : serial(monthDate(i)))))).toMatchObject({ values, next: '2022-07' });
  });

  test('footnote marks and weekday names are passed over', () => {
    expect(read(dated(values, (i) => month(i) + ['', ' (p)', '*', ' [r]', '²'][i % 5]))).toMatchObject({
      values,
      next: '2022-07',
    });
    expect(read(dated(values, (i) => `${1990 + i}${i > 26 ? 'E' : 'A'}`))).toMatchObject({ values, next: '2020' });
    expect(read(dated(values, (i) => day(i).toDateString()))).toMatchObject({ values, period: 7 });
  });

  test('a year written once heads the months after it', () => {
    const grid = dated(values, (i) => (i % 12 ? MONTHS[i % 12] : `${yearOf(i)} Jan`));
    expect(read(grid)).toMatchObject({ values, next: '2022 Jul' });
    const headings = values.flatMap((value, i) => [...(i % 12 ? [] : [[yearOf(i), null]]), [MONTHS[i % 12], value]]);
    expect(read(headings).values).toEqual(values);
    expect(read(headings, 'exclude=2021-02').excludedRows).toEqual([13]);
  });

  test('holidays may move a date or remove a weekday', () => {
    expect(read(dated(values, (i) => iso(i === 16 ? monthDate(i, 28) : lastBusinessDay(i))))).toMatchObject({
      values,
      next: '2022-07-29',
    });
    expect(read(dated(values, (i) => iso(day(7 * i + (i === 5 ? 3 : 4)))))).toMatchObject({ values, period: 52 });
  });

  test('half the rows may be absent', () => {
    for (let seed = 1; seed <= 30; seed++) {
      const next = uniform(seed);
      const kept = sales(80).map((value, i) => (i === 0 || i === 79 || next() < 0.5 ? value : null));
      for (const label of [month, (i) => serial(monthEnd(i)), (i) => serial(day(7 * i)), workday]) {
        expect(read(headed(kept, label).filter(([, value]) => value !== null)).values).toEqual(kept);
      }
    }
  });

  test('a period in an option is read as the labels are', () => {
    expect(read(dated(values, OTHER['2015-1'][1]), 'exclude=2015-3').excludedRows).toEqual([2]);
    expect(read(dated(values, MONTHLY['month first']), 'exclude=3/1/2020').excludedRows).toEqual([2]);
    expect(read(dated(values, MONTHLY['fiscal years with month names']), 'exclude=FY20 Sep').excludedRows).toEqual([2]);
  });

  test('links to blank dates, which give 0, are padding', () => {
    expect(read([...dated(values, MONTHLY.serials), ...sequence(200, () => [0, ''])]).values).toEqual(values);
  });

  test('hours, and a thirteenth month, are refused', () => {
    expect(refusal(() => read(dated(sales(80), (i) => 45_000 + i / 24))).code).toBe('ambiguous-dates');
    expect(refusal(() => read(headed(sales(80), (i) => 45_000 + i / 24)))).toEqual(
      refused('duplicate-period', /several readings a day/),
    );
    const periods = values.map((value, i) => [2020 + Math.floor(i / 13), (i % 13) + 1, value]);
    expect(refusal(() => read([['Year', 'Month', 'Sales'], ...periods]))).toEqual(refused('bad-date', /"2020-13"/));
  });

  test('a 4-4-5 calendar is monthly', () => {
    const label = (i) => iso(day(91 * Math.floor(i / 3) + [28, 56, 91][i % 3], Date.UTC(2020, 0, 4)));
    expect(read(dated(values, label))).toMatchObject({ values, period: 12 });
    expect(read(dated(values, label), 'exclude=2020-01').excludedRows).toEqual([0]);
  });

  test("a 4-4-5 calendar is monthly although most of its periods end on their month's last Saturday", () => {
    const label = (i) => iso(day(91 * Math.floor(i / 3) + [28, 56, 91][i % 3], Date.UTC(2022, 0, 1)));
    expect(read(dated(values.slice(0, 30), label))).toMatchObject({ values: values.slice(0, 30), period: 12 });
  });

  test('day and month that can be swapped are refused until dateorder settles them', () => {
    const grid = dated(values.slice(0, 12), (i) => `01/${mm(i)}/2020`);
    expect(refusal(() => read(grid))).toEqual(
      refused('ambiguous-date-order', /2020-02-01 or 2020-01-02.*dateorder=dmy or dateorder=mdy/),
    );
    expect(read(grid, 'dateorder=dmy')).toMatchObject({ next: '01/01/2021', period: 12 });
    expect(read(grid, 'dateorder=mdy')).toMatchObject({ next: '01/13/2020', period: 7 });
  });

  test.each([
    ['irregular-dates', /no regular calendar.*dates=no/, (i) => iso(day(i * i + 3 * i))],
    ['irregular-dates', /no regular calendar/, (i) => serial(day(11 * i + ((i * i) % 7)))],
    ['bad-date', /row 12, column 1 holds "2020-13"/, (i) => (i === 10 ? '2020-13' : month(i))],
    ['bad-date', /row 2, column 1 holds "2O20-01"/, (i) => (i === 0 ? '2O20-01' : month(i))],
    ['bad-date', /row 31, column 1 holds "2032-06"/, (i) => (i === 29 ? '2032-06' : month(i))],
    ['bad-date', /row 22, column 1 holds "2022-09"/, (i) => (i === 20 ? '2022-09' : month(i))],
    ['bad-date', /row 31, column 1 holds "#REF!"/, (i) => (i === 29 ? '#REF!' : month(i))],
    ['missing-date', /row 31, column 1 has no date/, (i) => (i === 29 ? '' : month(i))],
    [
      'duplicate-period',
      /row 6, column 1 and row 7, column 1 are both in 2020-05.*duplicates=sum/,
      (i) => month(i === 5 ? 4 : i),
    ],
    ['unreadable-dates', /dates=no/, (i) => `Rabi ${1441 + Math.floor(i / 12)}/${mm(i)}`],
    [
      'unreadable-dates',
      /newest first, so the values cannot be taken in order.$/,
      (i) => `Rabi ${1441 - Math.floor(i / 12)}/${mm(i)}`,
    ],
  ])('refusal %s %s', (code, pattern, label) => {
    expect(refusal(() => read(headed(values, label)))).toEqual(refused(code, pattern));
  });

  test('days without years are not taken for months with short years', () => {
    const grid = dated(sales(90), (i) => `${MONTHS[day(i + 14).getUTCMonth()]} ${pad(day(i + 14).getUTCDate())}`);
    expect(refusal(() => read(grid)).message).toMatch(/dates=no/);
    expect(read(grid, 'dates=no').values).toEqual(sales(90));
  });
});

describe('numbers that only look like dates', () => {
  const rising = (start, most, seed) => {
    const next = uniform(seed);
    let value = start;
    return sequence(30, () => (value += 1 + Math.floor(most * next())));
  };

  test('stay a series', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const near = (level, spread) => sales(30, seed).map((value) => Math.round(level + (value % spread)));
      for (const first of [
        near(1990, 25),
        near(45_000, 40),
        near(202_300, 200),
        rising(1950, 12, seed),
        rising(44_000, 60, seed),
        sales(30, seed, 2000),
      ]) {
        expect(read(first.map((value, i) => [value, values[i]])).histories).toEqual([first, values]);
        expect(read(column(first)).values).toEqual(first);
      }
    }
  });

  test('an exact line stays a series when it is alone, or its header or an option says so', () => {
    for (const line of [sequence(30, (i) => 2000 + i), sequence(30, (i) => 45_000 + 7 * i)]) {
      const beside = (header) => [[header, 'Other'], ...line.map((value, i) => [value, values[i]])];
      expect(read(column(line)).values).toEqual(line);
      expect(read(beside('Units sold')).histories).toEqual([line, values]);
      expect(read(beside('Widgets'), 'target=Widgets').histories).toEqual([line, values]);
      expect(read(beside('Widgets'), 'dates=no').histories).toEqual([line, values]);
    }
  });

  test('a slow climb through the years is refused until dates settles it', () => {
    const climb = rising(1960, 2, 3);
    const grid = [['Widgets', 'Other'], ...climb.map((value, i) => [value, values[i]])];
    expect(refusal(() => read(grid))).toEqual(refused('ambiguous-dates', /dates=yes or dates=no/));
    expect(read(grid, 'dates=yes').next).toBe(climb[29] + 1);
  });

  test('a column of dates is never forecast as a series', () => {
    const serials = sequence(30, (i) => serial(monthDate(i)));
    expect(refusal(() => read(column(serials)))).toEqual(refused('no-data', /dates but no values/));
    expect(refusal(() => read(column(sequence(30, monthDate))))).toEqual(refused('no-data', /dates but no values/));
    expect(read(values.map((value, i) => [value, serials[i]]).reverse()).values).toEqual(values);
    expect(read(values.map((value, i) => [serials[i], serial(monthEnd(i)), value])).values).toEqual(values);
  });

  test('a counter is the periods when its header says so or dates=yes does', () => {
    const counted = dated(values, (i) => i + 1);
    expect(read([['t', 'y'], ...counted])).toMatchObject({ values, next: 31 });
    expect(read([['', 'y'], ...counted])).toMatchObject({ values, next: 31 });
    expect(read(counted, 'dates=yes')).toMatchObject({ values, next: 31 });
    expect(read(counted)).toMatchObject({ values: '2 series', notes: expect.stringContaining('dates=yes') });
    expect(read([['Index', 'y'], ...dated(values, (i) => 100 + i)]).values).toBe('2 series');
  });
});

test("day numbers agree with the language's own dates through a whole cycle of 400 years", () => {
  const wrong = sequence(146_097, (i) => i - 80_000).filter((number) => {
    const date = new Date(86_400_000 * number);
    const { year, month, day } = civil(number);
    const agrees = year === date.getUTCFullYear() && month === date.getUTCMonth() && day === date.getUTCDate();
    return !agrees || dayNumber(year, month, day) !== number;
  });
  expect(wrong).toEqual([]);
});
