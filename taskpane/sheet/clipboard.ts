export type CopiedRows = (string | number | null)[][];

/** A number keeps every digit, with the decimal mark that the user's spreadsheet most likely expects. Text stays text. */
function pasted(cell: string | number | null): string {
  if (typeof cell === 'number') return cell.toLocaleString(undefined, { useGrouping: false, maximumSignificantDigits: 15 });
  return (cell ?? '').replace(/\s/g, ' ').replace(/^[=+\-@"]/, "'$&");
}

/**
 * Copies rows as tab-separated text. It uses the copy command,
 * since the newer clipboard API needs a permission that a host's frame does not pass on.
 */
export function copyRows(rows: CopiedRows): boolean {
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', rows.map((row) => row.map(pasted).join('\t')).join('\n'));
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener('copy', onCopy, true);
  const copied = document.execCommand('copy');
  window.removeEventListener('copy', onCopy, true);
  return copied;
}
