/** The one door to the σARMA core: arrays in, plain data out. `public.ts` holds the part that the package exports. */
export { CHANGES, MEASURES } from './data';
export type { Assumption, Change, Data, Derivation, Measure, MonthCalendar, Series, Table, Year } from './data';
export { isSarmaError, SarmaError, type ErrorCode } from './errors';
export { backtest, backtestSteps } from './evaluation/backtest';
export { estimateSeconds } from './evaluation/cost';
export { notesOf, shocksOf, type SeriesShock } from './evaluation/notes';
export type { Shock, ShockKind } from './series/shocks';
export * from './decomposition';
export * from './simulation';
export * from './totals';
export { identitiesOf } from './forecasting/total-notes';
export { report } from './evaluation/report';
export { fill } from './forecasting/fill';
export { forecast } from './forecasting/forecast';
export { oneStep } from './forecasting/one-step';
export { LIMITS } from './capacity';
export { checkModel } from './model/check';
export { realign } from './model/equations';
export { type Described, type Field, type Fields, type FieldValue } from './model/field-kinds';
export * from './model/fields';
export * from './model/options';
export { LARGEST_SIGMA } from './planning/check-options';
export { DEFAULTS } from './planning/defaults';
export type * from './model/types';
export { complete, type Progress, type ProgressCallback, type Steps } from './progress';
export type * from './results';
export { fit, fitSteps } from './fit';

// What the benchmarks measure from inside.
export { RECIPE, type Member, type Recipe } from './automatic/recipe';
export { ExpectationMaximisation } from './estimation/em';
export { plainStart } from './estimation/starts';
export { fitWithRecipe } from './fit';
export { frameFor, regressorsOf } from './model/frame';
export { moments } from './math/arrays';
export { normalLogDensity } from './math/distributions';
export { bind } from './effects/bind';
export type { Process } from './model/process';
