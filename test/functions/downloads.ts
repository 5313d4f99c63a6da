/** Invented figures in the shapes that statistics offices and business systems export. */
import { MONTHS, iso, month, monthDate, pad, sales, sequence, serial, uniform, yearOf } from './support';

export const PERIODS = 30;
export const FIGURES = sequence(4, (k) => sales(PERIODS, k + 1, 300 * (k + 1)));

/** Four series, one after the other. `row` is given the series, the period and the value. */
const stacked = (row) => FIGURES.flatMap((values, k) => values.map((value, i) => row(k, i, value)));
/** The same, period by period. */
const interleaved = (row) => sequence(PERIODS).flatMap((i) => FIGURES.map((values, k) => row(k, i, values[i])));

const COUNTRIES = ['Austria', 'Belgium', 'Czechia', 'Namibia'];
const CODES = ['AT', 'BE', 'CZ', 'NA'];
const region = (k) => ['North', 'South'][k >> 1];
const product = (k) => ['Food', 'Drink'][k % 2];
const CROSSED = ['North Food', 'North Drink', 'South Food', 'South Drink'];
const header = (text) => text.split(',');

/** Each holds `FIGURES`, under these names. */
export const LONG_TABLES = {
  Eurostat: [
    CODES,
    [
      header('DATAFLOW,LAST UPDATE,freq,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG,CONF_STATUS'),
      ...stacked((k, i, value) => [
        'ESTAT:STS(1.0)',
        '14/02/23 11:00:00',
        'M',
        'I21',
        CODES[k],
        month(i),
        value,
        i > 27 ? 'p' : '',
        '',
      ]),
    ],
  ],
  OECD: [
    COUNTRIES,
    [
      header(
        'STRUCTURE,REF_AREA,Reference area,UNIT_MEASURE,TIME_PERIOD,Time period,OBS_VALUE,Observation value,OBS_STATUS,UNIT_MULT,DECIMALS,BASE_PER',
      ),
      ...stacked((k, i, value) => [
        'DATAFLOW',
        CODES[k],
        COUNTRIES[k],
        'IX',
        month(i),
        '',
        value,
        '',
        i % 9 ? 'A' : 'E',
        k % 2 ? 6 : 0,
        2,
        2015,
      ]),
    ],
  ],
  'Statistics Canada': [
    CROSSED,
    [
      header(
        'REF_DATE,GEO,DGUID,Industry,UOM,UOM_ID,SCALAR_FACTOR,SCALAR_ID,VECTOR,COORDINATE,VALUE,STATUS,SYMBOL,TERMINATED,DECIMALS',
      ),
      ...interleaved((k, i, value) => [
        ...[month(i), region(k), `2021A00023${k >> 1}`, product(k), 'Dollars', 81, 'thousands', 3],
        ...[`v5236709${k}`, 1.1 + (k >> 1) + (k % 2) / 10, value, 'ABC'[(i + k) % 3], '', '', 0],
      ]),
    ],
  ],
  'the US BLS': [
    ['CES0', 'CES1', 'CES2', 'CES3'],
    [
      header('series_id,year,period,value,footnote_codes'),
      ...stacked((k, i, value) => [`CES${k}`, yearOf(i), `M${pad((i % 12) + 1)}`, value, i === 29 ? 'P' : '']),
    ],
  ],
  "FRED's API": [
    ['M1', 'M2', 'M3', 'GDP'],
    [
      header('realtime_start,realtime_end,series,date,value'),
      ...stacked((k, i, value) => ['2023-02-14', '2023-02-14', ['M1', 'M2', 'M3', 'GDP'][k], iso(monthDate(i)), String(value)]),
    ],
  ],
  'a database, with a key for each row': [
    CROSSED,
    [
      header('id,month,region,product,revenue,updated_at'),
      ...interleaved((k, i, value) => [
        9001 + 4 * i + k,
        iso(monthDate(i)),
        region(k),
        product(k),
        value,
        `2023-02-14 10:${pad(i)}:0${k}`,
      ]),
    ],
  ],
  'pandas, with its row numbers': [
    CROSSED,
    [['', 'ds', 'unique_id', 'y'], ...stacked((k, i, value) => [PERIODS * k + i, iso(monthDate(i)), CROSSED[k], value])],
  ],
  'numbered stores': [
    ['1', '2', '3', '4'],
    [header('Store,Date,Sales'), ...stacked((k, i, value) => [k + 1, serial(monthDate(i)), value])],
  ],
  'cost centres under a header that says nothing': [
    ['2010', '2020', '2030', '2040'],
    [header('KSt,Monat,Betrag'), ...interleaved((k, i, value) => [2010 + 10 * k, month(i), value])],
  ],
  'accounts with a number and a name': [
    ['Rent', 'Wages', 'Fuel', 'Total costs'],
    [
      header('Account,Account name,Year,Month,Amount'),
      ...interleaved((k, i, value) => [
        4000 + 10 * k,
        ['Rent', 'Wages', 'Fuel', 'Total costs'][k],
        yearOf(i),
        (i % 12) + 1,
        value,
      ]),
    ],
  ],
  'labels that mix letters and numbers': [
    ['C', '10', '11', '12'],
    [header('Month,NACE,Index'), ...stacked((k, i, value) => [month(i), k ? 9 + k : 'C', value])],
  ],
  'a pivot table that writes each label once': [
    COUNTRIES,
    [header('Country,Month,Sales'), ...stacked((k, i, value) => [i ? null : COUNTRIES[k], monthDate(i), value])],
  ],
  'financial years with month names': [
    COUNTRIES,
    [
      header('Period,Entity,Amount'),
      ...interleaved((k, i, value) => [`FY${20 + Math.floor(i / 12)} ${MONTHS[(i + 6) % 12]}`, COUNTRIES[k], value]),
    ],
  ],
  'a pivot table that writes each month once': [
    COUNTRIES,
    [header('Month,Country,Sales'), ...interleaved((k, i, value) => [k ? null : month(i), COUNTRIES[k], value])],
  ],
  'Destatis, with the month far from the year': [
    COUNTRIES,
    [
      header('Statistik_Code,Zeit,1_Merkmal_Code,1_Auspraegung_Label,2_Merkmal_Code,2_Auspraegung_Label,Wert'),
      ...interleaved((k, i, value) => [61111, yearOf(i), 'STAAT', COUNTRIES[k], 'MONAT', MONTHS[i % 12], value]),
    ],
  ],
  'the ONS, with a slug before each name': [
    CROSSED,
    [
      header('v4_0,Time,sic,Industry'),
      ...interleaved((k, i, value) => [value, month(i), CROSSED[k].toLowerCase().replace(' ', '-'), CROSSED[k]]),
    ],
  ],
  'a general ledger with numbered periods': [
    ['100 4000', '100 4001', '101 4000', '101 4001'],
    [
      header('fiscal_year,period,cost_center,gl_account,amount'),
      ...interleaved((k, i, value) => [yearOf(i), (i % 12) + 1, 100 + (k >> 1), 4000 + (k % 2), value]),
    ],
  ],
  'serial numbers and no header': [COUNTRIES, stacked((k, i, value) => [COUNTRIES[k], serial(monthDate(i)), value])],
};

export const dayOf2024 = (day) => new Date(Date.UTC(2024, 0, 1 + day));

/** Orders on the 731 days of 2024 and 2025, oldest first. */
export function orders(count, seed = 1) {
  const next = uniform(seed);
  const times = sequence(count, (i) => (i < 2 ? 730 * i + 0.7 : 731 * next())).sort((a, b) => a - b);
  return times.map((time, i) => ({
    id: 10_001 + i,
    time: new Date(Date.UTC(2024, 0, 1) + 1000 * Math.floor(86_400 * time)),
    day: dayOf2024(Math.floor(time)),
    region: ['North', 'South', 'West'][Math.floor(3 * next())],
    amount: Math.round(5000 + 20_000 * next()) / 100,
  }));
}

export function monthlyTotals(list) {
  const totals = sequence(24, () => 0);
  for (const { day, amount } of list) totals[12 * (day.getUTCFullYear() - 2024) + day.getUTCMonth()] += amount;
  return totals;
}

const parts = (date) => iso(date).split('-');
const american = (date) => `${Number(parts(date)[1])}/${Number(parts(date)[2])}/${parts(date)[0]}`;

/** The header of each, and how it writes an order. */
export const LEDGERS = {
  'a shop': [
    'Order ID,Order Date,Customer,Ship Date,Amount',
    (o) => [o.id, american(o.day), `Client ${o.id % 37}`, american(new Date(+o.day + 3e8)), `$${o.amount}`],
  ],
  'a database with UTC times': [
    'id,created_at,user_id,paid,total',
    (o) => [o.id, o.time.toISOString(), o.id % 91, o.id % 3 > 0, o.amount],
  ],
  'a database with local times': [
    'Timestamp,Region,Amount',
    (o) => [o.time.toISOString().slice(0, 19).replace('T', ' '), o.region, o.amount],
  ],
  'Excel, with times': [
    'Posted,Invoice no,Description,Amount',
    (o) => [serial(o.time), o.id, o.id % 50 ? 'Goods' : 123, o.amount],
  ],
  'Unix seconds': ['timestamp,phone,amount', (o) => [o.time.getTime() / 1000, 5_550_000 + (o.id % 89), o.amount]],
  'Unix milliseconds': ['created,amount', (o) => [o.time.getTime(), o.amount]],
  'date cells with times': ['When,Amount', (o) => [o.time, o.amount]],
  'a German ledger': [
    'Belegnummer,Buchungsdatum,Konto,Betrag',
    (o) => [o.id, parts(o.day).reverse().join('.'), 4000 + (o.id % 7), o.amount.toFixed(2).replace('.', ',')],
  ],
  'helper columns': ['Date,Year,Month,Amount', (o) => [iso(o.day), o.day.getUTCFullYear(), o.day.getUTCMonth() + 1, o.amount]],
};

export const ledger = (name, list) => [header(LEDGERS[name][0]), ...list.map(LEDGERS[name][1])];
