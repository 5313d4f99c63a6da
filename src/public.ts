/** The package's exports: the part of the core that programs may rely on. Names are only ever added. */
export {
  backtest,
  backtestSteps,
  checkModel,
  complete,
  estimateSeconds,
  fill,
  fit,
  fitSteps,
  forecast,
  isSarmaError,
  LIMITS,
  oneStep,
  realign,
  report,
  SarmaError,
} from '.';
export type * from '.';
