/** The invented figures in the workbooks of `files/`. */
import { join } from 'node:path';

export const workbookPath = (name: string): string => join(__dirname, 'files', name);

/** January 2023 to December 2025. */
export const MONTHS = Array.from({ length: 36 }, (_, month) => new Date(Date.UTC(2023, month)));

/** North's shops and online sales, then South's. South's online sales lack October 2023. */
export const SALES = MONTHS.map((_, month) =>
  [400, 150, 300, 90].map((level, column) =>
    column === 3 && month === 9 ? null : level + (column + 1) * month + 10 * (month % 12) + ((month * month * (column + 3)) % 17),
  ),
);

export const TOTALS = SALES.map((row) => row.reduce((sum, value) => sum + value, 0));

/** A share that climbs to 99%. */
export const OCCUPANCY = MONTHS.map((_, month) => (815 + 5 * month - 3 * (month % 3 === 1 ? 1 : 0)) / 1000);
