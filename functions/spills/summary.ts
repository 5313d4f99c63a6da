import { report, type Column, type MemberReport, type Model, type SeriesReport, type Steps } from '../../src';
import type { Argument, OutputCell, Rows } from '../cells';
import type { HostContext } from '../context';
import { periodLabel, stepName } from '../dates/timeline';
import { counted, describePeriods, historySpan, missingCount, noteText } from '../describe';
import { modelSteps } from '../fitting';
import { readRequest, type Request } from '../request';

/** The coefficients of lighter members would bury the notes. `FIT` has them all. */
const MEMBERS_DETAILED = 5;

const PERIOD_SOURCES: Record<Column['periodSource'], string> = {
  option: 'from the options',
  dates: 'from the dates',
  values: 'found from the values',
  none: 'neither the dates nor the values give one',
};

const DIRECTIONS = { down: 'Down the rows', across: 'Across the columns', grid: 'A grid of years and their parts' };

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function readingBlock(request: Request, model: Model): Rows {
  const { table, timeline, layout, targets, sources, excludedRows } = request;
  const others = sources.flatMap((source, series) => (source.number > 0 && !targets.includes(series) ? [series] : []));
  const nameOf = (series: number): string => sources[series].name;
  const whose = (series: number): string[] => (sources.length > 1 ? [nameOf(series)] : []);
  const listed = new Set(layout.rows);
  const absent = timeline.kind === 'none' ? 0 : table.origin - [...listed].filter((row) => row >= 0 && row < table.origin).length;
  const future = others.map(
    (series) => table.series[series].values.subarray(table.origin).filter((value) => !Number.isNaN(value)).length,
  );
  const optional = (label: string, value: OutputCell, ...rest: OutputCell[]): Rows => (value ? [[label, value, ...rest]] : []);
  const order = layout.order === 'assumed' ? 'Oldest first (assumed)' : capitalised(layout.order);
  return [
    ['What was read'],
    ['Forecast series', targets.map(nameOf).join(', ')],
    ...optional('Other series', others.map(nameOf).join(', ')),
    ['Rows', table.origin],
    ...[...targets, ...others].map((series) => ['Missing', missingCount(request, series), ...whose(series)]),
    ...optional('Absent rows', absent, 'counted as missing'),
    ...optional('Excluded', excludedRows.length > 0 && describePeriods(request, excludedRows)),
    ['Dates', timeline.kind === 'none' ? 'None' : `${historySpan(request)}, a value each ${stepName(timeline)}`],
    ...targets.map((series) => {
      const { period, periodSource } = model.columns[series];
      return ['Period', period > 1 ? period : 'None', PERIOD_SOURCES[periodSource], ...(targets.length > 1 ? whose(series) : [])];
    }),
    ['Order', layout.order === 'unsorted' ? 'Unsorted, put in order by date' : order],
    ['Layout', DIRECTIONS[layout.direction]],
    ['First forecast period', timeline.kind === 'none' ? `Position ${table.origin + 1}` : periodLabel(timeline, table.origin)],
    ...others.flatMap((series, i) => optional('Known future values', future[i], nameOf(series))),
    ...layout.notes.map((note) => ['Note', note]),
  ];
}

function coefficientBlock(member: MemberReport, title: string): Rows {
  const rows = member.coefficients.map(({ name, value, standardError }) => [name, value, standardError ?? '']);
  return [[], [title, 'Estimate', 'Std. error'], ...rows];
}

function seriesBlocks({ series, members, ljungBox, notes }: SeriesReport, request: Request): Rows {
  const { name } = request.table.series[series];
  const [main] = members;
  const yesNo = (member: MemberReport): string => (member.converged ? 'Yes' : 'No');
  const single = members.length === 1;
  const models: Rows = single
    ? [[`Model of ${name}`, main.label]]
    : [
        [`Models of ${name}`, 'Weight', 'Log-likelihood', 'AICc', 'Values scored', 'Converged'],
        ...members.map((member) => [
          member.label,
          member.weight,
          member.logLikelihood,
          member.aicc ?? '',
          member.observations,
          yesNo(member),
        ]),
      ];
  const remarks = notes.map((note) => noteText(note, request));
  if (request.saved)
    remarks.unshift('This is a saved model: nothing was searched or estimated. The statistics are for this range.');
  return [
    [],
    ...models,
    ...members
      .slice(0, MEMBERS_DETAILED)
      .flatMap((member) => coefficientBlock(member, single ? 'Coefficients' : `Coefficients of ${member.label}`)),
    [],
    [`Fit of ${name}`],
    [
      'Log-likelihood',
      main.logLikelihood,
      `over ${counted(main.observations, 'value')}${single ? '' : ', for the heaviest model'}`,
    ],
    ['AICc', main.aicc ?? '', single ? '' : 'for the heaviest model'],
    [
      'Ljung-Box',
      ljungBox?.statistic ?? '',
      ljungBox ? `over ${counted(ljungBox.lags, 'lag')}` : 'the residuals are too few or too small to test',
    ],
    ['Ljung-Box p-value', ljungBox?.pValue ?? ''],
    ['Converged', members.every((member) => member.converged) ? 'Yes' : 'No'],
    ...(remarks.length > 0 ? [[], [`Notes on ${name}`], ...remarks.map((remark) => ['Note', remark])] : []),
  ];
}

export function* summaryRows([data, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const request = readRequest(data, options, context);
  const model = yield* modelSteps(request, context);
  const reports = report(model, request.table, undefined, request.levels);
  const unreported = model.notes.filter((note) => !reports.some(({ series }) => series === note.series));
  const rows = [
    ...readingBlock(request, model),
    ...unreported.map((note) => ['Note', noteText(note, request)]),
    ...reports.flatMap((each) => seriesBlocks(each, request)),
  ];
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? ''));
}
