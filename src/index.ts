/** The σARMA core: arrays in, plain data out. */
export type { Data, Series, Table } from './data';
export { isSarmaError, SarmaError } from './errors';
export { backtest, backtestSteps } from './evaluation/backtest';
export { estimateSeconds } from './evaluation/cost';
export { report } from './evaluation/report';
export { fill } from './forecasting/fill';
export { forecast } from './forecasting/forecast';
export { oneStep } from './forecasting/one-step';
export { LIMITS } from './limits';
export { checkModel } from './model/check';
export { realign } from './model/equations';
export type * from './model/options';
export type * from './model/types';
export { complete, type Progress, type ProgressCallback, type Steps } from './progress';
export type * from './results';
export { fit, fitSteps } from './search/fit';
