import { transpose } from '../../../functions/cells';
import { STATEMENT } from '../../../taskpane/samples/statement';
import co2 from './co2.json';
import employment from './employment.json';
import unemployment from './unemployment.json';

/** Public monthly data. */
export interface Sample {
  title: string;
  credit: string;
  header: string[];
  /** The month's first day as `YYYY-MM-DD`, then a value for each series; `null` where the source has none. */
  rows: [string, ...(number | null)[]][];
}

/** March 1958 to February 1968, with five months that were never measured. */
export const CO2 = co2 as Sample;

/** January 2006 to December 2015. */
export const EMPLOYMENT = employment as Sample;

/** January 2000 to February 2010. */
export const UNEMPLOYMENT = unemployment as Sample;

/** A sample's day as a spreadsheet's serial number, in the 1900 system. */
export function serialOf(day: string): number {
  return (Date.parse(day) - Date.UTC(1899, 11, 30)) / 86_400_000;
}

/** The header and rows as a sheet holds them. */
export function sampleCells({ header, rows }: Sample): (string | number | null)[][] {
  return [header, ...rows.map(([day, ...values]) => [serialOf(day), ...values])];
}

/** The invented statement as its sheet holds it, with the months running across. */
export const statementCells = (): (string | number | null)[][] => transpose(sampleCells(STATEMENT));
