/** The length of the season, for data with no dates. */
import { logarithms, moments, sequence } from '../base/arrays';
import { fToNormal } from '../base/distributions';
import { estimateSeason, INDEX_F, spansTwoSeasons, type Season } from '../arima/seasonality';

export const LIKELIEST_PERIOD = 12;
/** Quarters, weekdays, days of the week, hours, weeks, hours of the week, and days of the year. */
const CALENDAR_PERIODS = [4, 5, 7, 24, 52, 168, 365];
/** Any other period up to this one is tried too, if three of it have been seen. */
const LONGEST_ODD_PERIOD = 60;
/** The normal score that a period needs. The less likely it is beforehand, the more. */
const CALENDAR_SCORE = 3.3;
const ODD_SCORE = 4.5;
/** What 12 needs to show beyond one of its divisors. */
const LIKELIEST_SCORE = 2.3;
/** A bend in the trend can pass for a long season that has been seen only a few times. It needs this much more, over the times seen. */
const FEW_REPEATS_SCORE = 9;

interface Found extends Season {
  period: number;
}

function scoreNeeded(period: number): number {
  return period === LIKELIEST_PERIOD ? LIKELIEST_SCORE : CALENDAR_PERIODS.includes(period) ? CALENDAR_SCORE : ODD_SCORE;
}

/** The evidence that a season differs between its repeats of a shorter one. */
function scoreBeyond({ period, indices, f, degrees, independence }: Found, divisor: number): number {
  const folded = sequence(0, divisor - 1).map((phase) => moments(indices.filter((_, i) => i % divisor === phase)).mean);
  const share = Math.max(0, 1 - moments(folded).variance / moments(indices).variance);
  return fToNormal((f * (period - 1) * share) / (period - divisor), (period - divisor) * independence, degrees * independence);
}

/** `longer` is the longer of the two. */
function prefers(longer: Found, shorter: Found): boolean {
  if (longer.period % shorter.period === 0) return scoreBeyond(longer, shorter.period) > scoreNeeded(longer.period);
  return longer.score - scoreNeeded(longer.period) > shorter.score - scoreNeeded(shorter.period);
}

/** The points per season that the values show; 1 for none. Unless `thorough`, only the calendar's periods are tried. */
export function detectPeriod(values: Float64Array, thorough: boolean): number {
  const x = moments(values).min > 0 ? logarithms(values) : values;
  const odd = thorough ? sequence(2, Math.min(LONGEST_ODD_PERIOD, Math.floor(x.length / 3))) : [];
  const periods = new Set([...odd, LIKELIEST_PERIOD, ...CALENDAR_PERIODS]);
  let best: Found | null = null;
  for (const period of [...periods].sort((a, b) => a - b)) {
    if (!spansTwoSeasons(x, period)) continue;
    // One round is enough to rule a period out.
    if (period !== LIKELIEST_PERIOD && estimateSeason(x, period, 1).score < scoreNeeded(period) / 2) continue;
    const found = { ...estimateSeason(x, period), period };
    const supported =
      period === LIKELIEST_PERIOD
        ? found.f > INDEX_F
        : found.score > scoreNeeded(period) + (FEW_REPEATS_SCORE * period) / x.length;
    if (supported && (!best || prefers(found, best))) best = found;
  }
  return best?.period ?? 1;
}
