/** Sentences for a reader who knows their data and no statistics. */
import type { BacktestView } from '../engine/views';
import type { Figures } from '../sheet/formats';
import type { Tone } from './controls/message';

export const count = (amount: number, unit: string): string => `${amount.toLocaleString()} ${unit}${amount === 1 ? '' : 's'}`;
export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
export const percent = (share: number): string => (share > 0 && share < 0.005 ? '<1%' : `${Math.round(share * 100)}%`);
export const fixed = (value: number | null, digits: number): string =>
  value?.toLocaleString(undefined, { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? '–';

/** Average errors within 5% of each other are a draw: a dozen points cannot tell them apart. */
const DRAW = 0.05;

/** Compares the model with the better of the naive forecasts. */
export function verdict(
  { actual, scores, period }: BacktestView,
  unit: string,
  figures: Figures,
): { tone: Tone; title: string; text: string } {
  const [model, ...naive] = scores;
  const [rival] = naive.filter(({ mae }) => mae !== null).sort((a, b) => Number(a.mae) - Number(b.mae));
  const span = `the last ${actual.length === 1 ? unit : count(actual.length, unit)}`;
  if (model.mae === null || !rival || rival.mae === null) {
    return { tone: 'info', title: 'Nothing to compare', text: `There are too few values in ${span}. Test on a longer stretch.` };
  }

  const dayOfMonth =
    rival.method === 'Naive' ? `repeating the ${unit} before` : `repeating the value from ${count(period, unit)} before`;
  const facts = `Over ${span}, the model missed by ${figures.value(model.mae)} on average. Simply ${dayOfMonth} missed by ${figures.value(rival.mae)}.`;
  const size = actual.reduce<number>((largest, value) => Math.max(largest, Math.abs(value ?? 0)), 0);
  if (Math.abs(model.mae - rival.mae) <= DRAW * rival.mae + 1e-9 * size) {
    return { tone: 'info', title: 'About as good as a naive forecast', text: facts };
  }
  if (model.mae < rival.mae)
    return { tone: 'success', title: `${percent(1 - model.mae / rival.mae)} less error than a naive forecast`, text: facts };
  return { tone: 'warning', title: 'A naive forecast did better', text: `${facts} Treat this forecast with caution.` };
}

export function coverageSentence({ actual, scores: [{ coverage }] }: BacktestView): string {
  if (coverage === null) return '';
  const total = actual.filter((value) => value !== null).length;
  const inside = Math.round(coverage * total);
  const narrow = coverage < 0.8 && total - inside > 1;
  return `${inside} of ${count(total, 'value')} fell within the 95% range${narrow ? ', so the ranges may be too narrow' : ''}.`;
}
