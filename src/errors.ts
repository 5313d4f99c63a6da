/** Bad input. `code` is stable for programs; `message` gives the user the cause and the remedy. */
export class SarmaError extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.name = 'SarmaError';
    this.code = code;
  }
}

/** By name, since `instanceof` fails across workers and Apps Script libraries. */
export function isSarmaError(error: unknown): error is SarmaError {
  return typeof error === 'object' && error !== null && (error as Error).name === 'SarmaError';
}
