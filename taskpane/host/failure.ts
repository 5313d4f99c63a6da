/** What went wrong, as plain data that can cross a worker or a call to a server. */
export interface Failure {
  code: string;
  /** The cause and a way on, in whole sentences. */
  message: string;
  /** Options texts that would lift it, likeliest first. */
  offers?: string[];
}

const MESSAGES = {
  'cell-edit': 'A cell is being edited. Press Enter or Esc in the sheet, then try again.',
  'several-areas':
    'Several separate areas are selected. Select one block of cells, or one cell of your table; you can leave columns out afterwards.',
  'no-cells': 'Something other than cells is selected. Click a cell of your table, then try again.',
  'sheet-gone': 'The sheet that held the data no longer exists. Select the data again.',
  protected:
    'A sheet cannot be added, because this file is protected or read-only. Unprotect it and try again, or copy the table and paste it elsewhere.',
  locked: 'The sheet is protected or read-only, so nothing was written. Unprotect it, then try again.',
  'too-large-to-write': 'The spreadsheet refused so large a sheet. Insert fewer series, or a shorter horizon.',
  'too-large': 'The range is too large to read. Select only the dates and the series that you need.',
} as const;

export type HostFailureCode = keyof typeof MESSAGES;

export function failure(code: string, message: string): Error & Failure {
  return Object.assign(new Error(message), { code });
}

export const hostFailure = (code: HostFailureCode): Error & Failure => failure(code, MESSAGES[code]);

/** A failure that has no remedy of its own. The host's words are kept, since they are all there is to go on. */
export function unexpectedFailure(lead: string, cause: unknown): Error & Failure {
  const detail = toFailure(cause).message.replace(/[.\s]+$/, '');
  return failure('host', `${lead} (${detail}). Your cells are unchanged; please try again.`);
}

export function isHostFailure(error: unknown): error is Failure {
  return Object.keys(MESSAGES).includes(toFailure(error).code);
}

export function toFailure(error: unknown): Failure {
  const { code, message, offers } = (error ?? {}) as Partial<Record<keyof Failure, unknown>>;
  return {
    code: typeof code === 'string' ? code : 'unexpected',
    message: typeof message === 'string' ? message : String(error),
    offers: Array.isArray(offers) ? offers : [],
  };
}
