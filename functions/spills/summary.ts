import { report, type EffectEstimate, type MemberReport, type SeriesReport, type Steps } from '../../src';
import { allRemarks, type Remark } from '../answers/remarks';
import type { Argument, OutputCell, Rows } from '../cells';
import type { HostContext } from '../context';
import { counted, describePeriods } from '../describe';
import { modelSteps } from '../fitting';
import { readRequest, type Request } from '../request';
import { remarkRow } from './notes';
import { readingBlock } from './summary-reading';
import { orEmpty } from './table';

/** The coefficients of lighter members would bury the notes. `FIT` has them all. */
const MEMBERS_DETAILED = 5;

const SAVED_NOTE = 'This is a saved model: nothing was searched or estimated. The statistics are for this range.';

const yesOrNo = (holds: boolean): string => (holds ? 'Yes' : 'No');

/** Rows under a heading and after a gap; nothing if there are none. */
const block = (heading: OutputCell[], rows: Rows): Rows => (rows.length > 0 ? [[], heading, ...rows] : []);

function modelBlock(name: string, members: readonly MemberReport[]): Rows {
  if (members.length === 1) return [[], [`Model of ${name}`, members[0].label]];
  const rows = members.map(({ label, weight, logLikelihood, aicc, observations, converged }) => [
    label,
    weight,
    logLikelihood,
    orEmpty(aicc),
    observations,
    yesOrNo(converged),
  ]);
  return block([`Models of ${name}`, 'Weight', 'Log-likelihood', 'AICc', 'Values scored', 'Converged'], rows);
}

function coefficientBlocks(members: readonly MemberReport[]): Rows {
  return members.slice(0, MEMBERS_DETAILED).flatMap(({ label, coefficients }) => {
    const title = members.length === 1 ? 'Coefficients' : `Coefficients of ${label}`;
    const rows = coefficients.map(({ name, value, standardError }) => [name, value, orEmpty(standardError)]);
    return block([title, 'Estimate', 'Std. error'], rows);
  });
}

function effectBlock(request: Request, name: string, { effects }: SeriesReport): Rows {
  const labelOf = (effect: EffectEstimate): string =>
    effect.row === undefined ? effect.name : `${effect.name} in ${describePeriods(request, [effect.row])}`;
  const rows = effects.map((effect) => [
    labelOf(effect),
    effect.value,
    orEmpty(effect.standardError),
    effect.percent ? 'per cent' : '',
  ]);
  return block([`Effects on ${name}`, 'Estimate', 'Std. error'], rows);
}

function fitBlock(name: string, { members, ljungBox }: SeriesReport): Rows {
  const [heaviest] = members;
  if (heaviest.observations === 0) return [];
  const whose = members.length === 1 ? [] : ['for the heaviest model'];
  const tested = ljungBox ? `over ${counted(ljungBox.lags, 'lag')}` : 'the residuals are too few or too small to test';
  return block(
    [`Fit of ${name}`],
    [
      ['Log-likelihood', heaviest.logLikelihood, [`over ${counted(heaviest.observations, 'value')}`, ...whose].join(', ')],
      ['AICc', orEmpty(heaviest.aicc), ...whose],
      ['Ljung-Box', orEmpty(ljungBox?.statistic), tested],
      ['Ljung-Box p-value', orEmpty(ljungBox?.pValue)],
      ['Converged', yesOrNo(members.every(({ converged }) => converged))],
    ],
  );
}

function seriesBlocks(request: Request, seriesReport: SeriesReport, remarks: readonly Remark[]): Rows {
  const { series, members } = seriesReport;
  const { name } = request.table.series[series];
  const notes = remarks.filter((remark) => remark.series === series).map(remarkRow);
  return [
    ...modelBlock(name, members),
    ...coefficientBlocks(members),
    ...effectBlock(request, name, seriesReport),
    ...fitBlock(name, seriesReport),
    ...block([`Notes on ${name}`], request.saved ? [['Note', SAVED_NOTE], ...notes] : notes),
  ];
}

export function* summaryRows([data, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const request = readRequest(data, options, context);
  const model = yield* modelSteps(request, context);
  const isShown = ({ series }: SeriesReport): boolean => request.shown.includes(series) || !request.targets.includes(series);
  const reports = report(model, request.table).filter(isShown);
  const reported = new Set<number | null>(reports.map(({ series }) => series));
  const unreported = model.notes.filter(({ series }) => !reported.has(series));
  const remarks = allRemarks(request, model, [...reports.flatMap(({ notes }) => notes), ...unreported]);
  const rows = [
    ...readingBlock(request, model),
    ...remarks.filter(({ series }) => !reported.has(series)).map(remarkRow),
    ...reports.flatMap((each) => seriesBlocks(request, each, remarks)),
  ];
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? ''));
}
