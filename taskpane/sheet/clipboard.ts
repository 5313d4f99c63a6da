import type { ForecastView } from '../engine/views';

/** Every digit, with the decimal mark that the user's spreadsheet most likely expects. */
const exact = (value: number): string => value.toLocaleString(undefined, { useGrouping: false, maximumSignificantDigits: 15 });

/**
 * Copies the forecast as tab-separated text. It uses the copy command,
 * since the newer clipboard API needs a permission that the frames of Excel and Sheets do not pass on.
 */
export function copyTable({ table: [header], labels, point, intervals }: ForecastView): boolean {
  const columns = [point, ...intervals.flatMap(({ lower, upper }) => [lower, upper])];
  const rows = labels.map((label, step) => [label.replace(/^[=+\-@]/, "'$&"), ...columns.map((column) => exact(column[step]))]);
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', [header, ...rows].map((row) => row.join('\t')).join('\n'));
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener('copy', onCopy, true);
  const copied = document.execCommand('copy');
  window.removeEventListener('copy', onCopy, true);
  return copied;
}
