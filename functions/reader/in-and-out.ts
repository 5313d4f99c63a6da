/** A ledger's column that tells money in from money out. Adding up its lines gives neither. */
import { fold } from '../dates/month-names';
import type { Reading } from './examine';
import type { LabelColumn } from './label-columns';

const labelled = (words: string): RegExp => new RegExp(`^(?:(?:money|cash|paid|transfer)[ _])?(?:${words})s?$`);
const IN = labelled('credit|cr|c|in|inflow|incoming|income|revenue|receipt|received|deposit|sale|invoice|charge|haben|einnahme');
const OUT = labelled('debit|dr|db|d|out|outflow|outgoing|expense|spend|spent|withdrawal|payout|purchase|bill|soll|ausgabe');

/** `Debit` and `Credit` also name cards. */
const MEANS_OF_PAYMENT = /method|card|tender|funding/i;

const MOST_LABELS = 12;
/** The share of the amounts that the two sides must hold, and the share that may be left when they cancel. */
const SHARE = { named: 0.8, left: 0.1 };

function tellsApart({ source, labels, ids }: LabelColumn, values: Float64Array, positions: number[]): boolean {
  const [sums, sizes] = [labels.map(() => 0), labels.map(() => 0)];
  for (const position of positions) {
    sums[ids[position]] += values[position] || 0;
    sizes[ids[position]] += Math.abs(values[position]) || 0;
  }
  const sizeOf = (words: RegExp): number => sizes.reduce((sum, size, id) => sum + (words.test(fold(labels[id])) ? size : 0), 0);
  const [moneyIn, moneyOut, all] = [sizeOf(IN), sizeOf(OUT), sizeOf(/^/)];
  if (moneyIn > 0 && moneyOut > 0 && moneyIn + moneyOut >= SHARE.named * all) return !MEANS_OF_PAYMENT.test(source.header);
  const keepTheirSigns = sums.every((sum, id) => Math.abs(sum) >= SHARE.named * sizes[id]);
  return keepTheirSigns && Math.abs(sums.reduce((a, b) => a + b)) < SHARE.left * all;
}

/** Of those columns, the one with the fewest labels. It counts only where both sides are in one series. */
export function inAndOutColumn({ found, read }: Reading): LabelColumn | undefined {
  return found.otherLabels
    .filter(({ labels }) => labels.length <= MOST_LABELS)
    .sort((a, b) => a.labels.length - b.labels.length)
    .find((column) => read.columns.some((values) => found.groups.some((positions) => tellsApart(column, values, positions))));
}
