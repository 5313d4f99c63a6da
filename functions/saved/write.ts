/** From a fitted model to its table. A field that has its usual value is left out; `read.ts` knows those values. */
import type { Column, Equation, Model } from '../../src';
import { dayAt, overrunOf, isoDate, stepName } from '../dates/timeline';
import type { Entry } from '../options/types';
import type { Request } from '../request';
import { fingerprintsOf } from './align';
import { FORMAT, checksum } from './table';

type Field = [name: string, value: string | number | boolean | readonly (number | string)[], usual?: string | number | boolean];

const figure = (value: number | string): string => (typeof value === 'string' ? value : String(Number(value.toPrecision(15))));

function fields(list: Field[]): string {
  const shown = list.filter(([, value, usual]) => value !== usual && !(Array.isArray(value) && value.length === 0));
  const text = (value: Field[1]): string => {
    if (typeof value === 'boolean') return value ? 'yes' : 'no';
    return typeof value === 'object' ? value.map(figure).join(' ') : figure(value);
  };
  return shown.map(([name, value]) => `${name}=${text(value)}`).join('; ');
}

function columnRows(column: Column, index: number, header: string): Entry[] {
  const role = fields([
    ['target', column.target],
    ['period', column.period],
    ['from', column.periodSource],
    ['search', column.search],
    ['automatic', column.automatic],
    ['nonnegative', column.nonNegative, false],
  ]);
  return [
    [`series ${index + 1}`, header === '' ? 'no header' : JSON.stringify(column.name)],
    [`series ${index + 1} role`, role],
  ];
}

function equationRows(equation: Equation, index: number, season: number): Entry[] {
  const { structure: s, coefficients: c, transform } = equation;
  const structure = fields([
    ['series', equation.series + 1],
    ['weight', equation.weight],
    ['order', [s.p, s.d, s.q].join()],
    ['seasonal', [s.seasonalP, s.seasonalD, s.seasonalQ].join(), '0,0,0'],
    ['period', s.period, 1],
    ['log', s.log, false],
    ['adjust', s.adjust, 'none'],
    ['season', season, 0],
    ['constant', s.constant, false],
    ['drift', s.drift, 1],
    ['free beta0', s.freeBeta0, false],
    ['sigma', s.sigma],
    ['method', s.method],
    ['predictors', equation.inputs.map((input) => `${input.equation + 1}@${input.lag}`)],
    ['converged', equation.converged, true],
  ]);
  const coefficients = fields([
    ['ar', c.ar],
    ['ma', c.ma],
    ['seasonal ar', c.seasonalAr],
    ['seasonal ma', c.seasonalMa],
    ['cross', c.cross],
    ['intercept', c.intercept, 0],
    ['beta0', c.beta0, 1],
    ['gamma', c.gamma],
    ['centre', transform.centre, 0],
    ['scale', transform.scale],
    ['intercept variance', equation.interceptVariance, 0],
    ['variance factor', equation.varianceFactor, 1],
  ]);
  return [
    [`model ${index + 1}`, structure],
    [`model ${index + 1} coefficients`, coefficients],
  ];
}

/** `FIT`'s table. Models that share their seasonal indices share one row of them. */
export function saveModel(model: Model, request: Request): Entry[] {
  const { timeline, sources } = request;
  const indices = model.equations.map(({ transform }) => fields([['indices', transform.indices]]));
  const seasons = [...new Set(indices)].filter((text) => text !== '');
  const start = timeline.kind === 'dates' ? isoDate(dayAt(timeline, 0) - overrunOf(timeline)) : '';
  const calendar: Entry[] =
    timeline.calendar.unit === 'count'
      ? []
      : [
          [
            'calendar',
            fields([
              ['step', stepName(timeline)],
              ['start', start, ''],
            ]),
          ],
        ];
  const rows: Entry[] = [
    ['format', FORMAT],
    ...calendar,
    ...model.columns.flatMap((column, i) => columnRows(column, i, sources[i].header)),
    ...model.equations.flatMap((equation, i) => equationRows(equation, i, seasons.indexOf(indices[i]) + 1)),
    ...seasons.map((text, i): Entry => [`season ${i + 1}`, text]),
    ...fingerprintsOf(model, request).map(({ series, rows: at, values }, i): Entry => [
      `fingerprint ${i + 1}`,
      fields([
        ['series', series + 1],
        ['rows', at.map((row) => row + 1)],
        ['values', values],
      ]),
    ]),
  ];
  return [...rows, ['check', checksum(rows)]];
}
