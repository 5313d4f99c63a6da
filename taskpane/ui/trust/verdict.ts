/** How long a backtest is, and what it says in plain words. */
import type { BacktestScore } from '../../../src';
import type { SeriesBacktest } from '../../engine/views';
import type { Figures } from '../../sheet/formats';
import type { Tone } from '../controls/message';
import { count, percent } from '../words';

/** Average errors within 5% of each other are a draw: a few dozen points cannot tell them apart. */
const DRAW = 0.05;
const RUNS = 3;
const SHORTEST_HOLDOUT = 12;
/** Two years of months, from which a season can be learnt. */
const PERIODS_TO_LEARN_FROM = 24;

/** Three runs of the horizon where the history allows it, and never more than half of the history. */
export function usualHoldout(periods: number, horizon: number): number {
  const wanted = Math.max(RUNS * horizon, SHORTEST_HOLDOUT);
  const spare = Math.max(periods - PERIODS_TO_LEARN_FROM, Math.ceil(periods / 4));
  return Math.max(1, Math.min(wanted, spare, Math.floor(periods / 2)));
}

type Scored = BacktestScore & { mae: number };

/** SARMA against the better of the naive forecasts. `null` where there is nothing to score. */
export function contest({
  actual,
  scores,
}: SeriesBacktest): { own: Scored; rival: Scored; result: 'won' | 'drawn' | 'lost' } | null {
  const scored = scores.filter((score): score is Scored => score.mae !== null);
  const own = scored.find(({ method }) => method === 'SARMA');
  const [rival] = scored.filter((score) => score !== own).sort((a, b) => a.mae - b.mae);
  if (!own || !rival) return null;
  const size = actual.reduce<number>((largest, value) => Math.max(largest, Math.abs(value ?? 0)), 0);
  const isDraw = Math.abs(own.mae - rival.mae) <= DRAW * rival.mae + 1e-9 * size;
  return { own, rival, result: isDraw ? 'drawn' : own.mae < rival.mae ? 'won' : 'lost' };
}

export function verdict(
  backtest: SeriesBacktest,
  steps: number,
  unit: string,
  figures: Figures,
): { tone: Tone; title: string; text: string } {
  const outcome = contest(backtest);
  if (!outcome)
    return { tone: 'info', title: 'Nothing to compare', text: 'There are too few values to score. Test on a longer stretch.' };

  const { own, rival, result } = outcome;
  const reach = steps === 1 ? `one ${unit}` : `up to ${count(steps, unit)}`;
  const repeated = rival.method === 'Naive' ? 'the last value' : `the value from ${count(backtest.period, unit)} before`;
  const facts = `Forecasting ${reach} ahead, SARMA missed by ${figures.value(own.mae)} on average. Simply repeating ${repeated} missed by ${figures.value(rival.mae)}.`;
  if (result === 'drawn') return { tone: 'info', title: 'About as good as a naive forecast', text: facts };
  if (result === 'lost')
    return { tone: 'warning', title: 'A naive forecast did better', text: `${facts} Treat this forecast with caution.` };
  return { tone: 'success', title: `${percent(1 - own.mae / rival.mae)} less error than a naive forecast`, text: facts };
}

export function coverageSentence({ actual, scores: [{ coverage }] }: SeriesBacktest): string {
  if (coverage === null) return '';
  const total = actual.filter((value) => value !== null).length;
  const inside = Math.round(coverage * total);
  const narrow = coverage < 0.8 && total - inside > 1;
  return `The 95% range held ${inside} of ${count(total, 'value')}${narrow ? ', so the ranges may be too narrow' : ''}.`;
}

export function tableSentence(backtests: readonly SeriesBacktest[]): string {
  const results = backtests.flatMap((backtest) => contest(backtest)?.result ?? []);
  const [won, drawn, lost] = ['won', 'drawn', 'lost'].map((wanted) => results.filter((result) => result === wanted).length);
  return `Across the table, SARMA beat the naive forecasts on ${won} series, matched them on ${drawn} and lost on ${lost}.`;
}
