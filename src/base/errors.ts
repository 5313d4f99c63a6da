/** Stable for programs: a code is never renamed. */
export type ErrorCode =
  | 'ambiguous-date-order'
  | 'ambiguous-dates'
  | 'ambiguous-layout'
  | 'ambiguous-number'
  | 'ambiguous-total'
  | 'bad-argument'
  | 'bad-date'
  | 'bad-file'
  | 'bad-option'
  | 'bad-period'
  | 'bad-value'
  | 'blank-or-zero'
  | 'cancelled'
  | 'dash'
  | 'duplicate-period'
  | 'error-cell'
  | 'irregular-dates'
  | 'limit'
  | 'log-not-positive'
  | 'missing-date'
  | 'missing-regressor'
  | 'model-damaged'
  | 'model-mismatch'
  | 'model-newer'
  | 'model-unaligned'
  | 'no-data'
  | 'no-fit'
  | 'not-built'
  | 'option-conflict'
  | 'overflow'
  | 'port-unavailable'
  | 'predictor-cycle'
  | 'too-few-observations'
  | 'too-many-cells'
  | 'too-many-points'
  | 'too-many-series'
  | 'too-much-work'
  | 'unknown-option'
  | 'unknown-series'
  | 'unreadable-dates'
  | 'usage';

/** Bad input. `code` is stable for programs; `message` gives the user the cause and the remedy. */
export class SarmaError extends Error {
  readonly code: ErrorCode;
  /** The remedies in the message that are options text, such as `every=month`, likeliest first. */
  readonly offers: readonly string[];

  constructor(code: ErrorCode, message: string, offers: readonly string[] = []) {
    super(message);
    this.name = 'SarmaError';
    this.code = code;
    this.offers = offers;
  }
}

/** By name, since `instanceof` fails across workers and Apps Script libraries. */
export function isSarmaError(error: unknown): error is SarmaError {
  return typeof error === 'object' && error !== null && (error as Error).name === 'SarmaError';
}
