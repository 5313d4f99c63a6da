/** The layer between cells and the core, for interfaces that need more than the functions' rows. */
export { forecastsOf } from './answers/forecasts';
export type { Argument, Cell, Grid, OutputCell, Rows } from './cells';
export type { HostContext, ModelCache, TimeBudget } from './context';
export { periodCell, periodLabel, periodTime, periodsOption, stepName, type Timeline } from './dates/timeline';
export { describeRequest, noteText } from './describe';
export { backtestRequestSteps, checkCost, modelSteps } from './fitting';
export { candidateOptions, formatOptions, seriesOption } from './options/print';
export { cellsOf, outlineRange, readRequest, type RangeOutline, type Request } from './request';
export { saveModel } from './saved/write';
export { intervalRows, intervalTable } from './spills/intervals';
