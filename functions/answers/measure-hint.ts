/** Whether a series looks like a rate or a balance, whose sum over a year means nothing. */
import type { Measure, Series } from '../../src';

const anyWord = (list: string): RegExp => new RegExp(`(?:^|[^\\p{L}])(?:${list.replace(/ /g, '|')})(?!\\p{L})`, 'iu');

const RATE = anyWord(
  'rate ratio percent(age)? pct index indices price yield average avg mean median per cpi ppi temperature occupancy ' +
    'utili[sz]ation score quote taux tasa tasso indice preis prix precio',
);
const BALANCE = anyWord(
  'balances? headcount employees fte inventory inventories stock cash debt assets liabilities equity receivables? payables? ' +
    'debtors creditors backlog outstanding subscribers population cumulative ytd mrr arr bestand saldo solde',
);
/** These turn a balance into what passes through it, as in "Cash flow" or "Cost of stock". */
const FLOW = anyWord(
  '(in|out)?flows? changes? sales revenues? income costs? expenses? purchases? payments? receipts? paid received new ' +
    'bad trade.balance net.cash depreciation write interest fees? burn',
);

/** A running total must have risen this often, as a short stretch of growth may be chance. */
const FEWEST_RISES = 24;

function neverFalls(values: readonly number[]): boolean {
  const changes = values.slice(1).map((value, i) => value - values[i]);
  const rises = changes.filter((change) => change > 0).length;
  return rises >= FEWEST_RISES && changes.every((change) => change >= 0);
}

const areFractions = (values: readonly number[]): boolean =>
  values.every((value) => value >= 0 && value <= 1) && values.some((value) => !Number.isInteger(value));

/** Judged by its name first, and then by its values. */
export function likelyMeasure({ name, values, fullShare }: Series): Measure {
  if (fullShare !== undefined || name.includes('%') || RATE.test(name)) return 'mean';
  if (FLOW.test(name)) return 'sum';
  const known = Array.from(values).filter((value): value is number => Number.isFinite(value));
  if (BALANCE.test(name) || neverFalls(known)) return 'last';
  return areFractions(known) ? 'mean' : 'sum';
}
