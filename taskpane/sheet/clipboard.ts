/** The forecast as text to paste, for a file that takes no new sheet. */
import type { ForecastsView, Landing, OutlookView, TableSeries, TableView } from '../engine/views';

type CopiedRows = (string | number | null)[][];

/** `only` is the one series to copy, or `null` for the whole table. */
export function copiedRows(
  { table, outlook, forecasts }: { table: TableView; outlook: OutlookView; forecasts: ForecastsView },
  only: TableSeries | null,
): CopiedRows {
  if (only) {
    const { point, intervals } = forecasts.series[table.series.findIndex(({ ref }) => ref === only.ref)];
    const header = ['Period', 'Forecast', 'Lower 95%', 'Upper 95%'];
    const columns = [point, ...intervals.flatMap(({ lower, upper }) => [lower, upper])];
    return [header, ...forecasts.labels.map((label, step) => [label, ...columns.map((column) => column[step])])];
  }
  const years = (row: number): Landing[] => outlook.rows[row].landings.slice(0, table.years);
  return [
    ['Series', ...years(0).map(({ label }) => `Outlook ${label}`), ...forecasts.labels],
    ...table.series.map(({ name }, row) => [name, ...years(row).map(({ value }) => value), ...forecasts.series[row].point]),
  ];
}

/** A spreadsheet takes only Latin digits and a plain minus, and of the browser's spelling needs only a decimal comma. */
export function pasted(cell: string | number | null, locale?: string): string {
  if (typeof cell === 'number') {
    const hasComma = (0.5).toLocaleString(locale, { numberingSystem: 'latn' }).includes(',');
    return String(Number(cell.toPrecision(15))).replace('.', hasComma ? ',' : '.');
  }
  return (cell ?? '').replace(/\s/g, ' ').replace(/^[=+\-@"]/, "'$&");
}

/**
 * Copies rows as tab-separated text. It uses the copy command,
 * since the newer clipboard API needs a permission that a host's frame does not pass on.
 */
export function copyRows(rows: CopiedRows): boolean {
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', rows.map((row) => row.map((cell) => pasted(cell)).join('\t')).join('\n'));
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener('copy', onCopy, true);
  const copied = document.execCommand('copy');
  window.removeEventListener('copy', onCopy, true);
  return copied;
}
