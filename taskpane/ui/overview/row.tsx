import type { JSX } from 'preact';
import type { ComparedLine } from '../../../functions';
import type { Landing, TableSeries } from '../../engine/views';
import type { Source } from '../../sheet/source';
import { Icon } from '../controls/icon';
import { useFigures } from '../use-figures';
import { varianceOf } from '../variance';
import { chanceText, growthText } from '../words';
import { Sparkline } from './sparkline';

/** Once an outlook is this large, all figures in millions are shortened, as in 12.35M. */
export const TOO_LONG = 1e8;
const MILLION = 1e6;
const SHORT_FIGURE = new Intl.NumberFormat(undefined, { notation: 'compact', maximumSignificantDigits: 4 });
const MEASURE_WORDS: Record<string, string | undefined> = { mean: 'average', last: 'closing', first: 'opening' };

export interface Line {
  series: TableSeries;
  /** `undefined` until the series is fitted. */
  landing: Landing | undefined;
  compared: ComparedLine | undefined;
  future: number[];
  isTotal: boolean;
  hasWarning: boolean;
  /** Whether the user has made a choice for it that changes its forecast. */
  isCorrected: boolean;
  isAssumed: boolean;
}

/** `compares` puts the variance and the odds in place of the growth. */
export function Row({
  source,
  line,
  short,
  compares,
}: {
  source: Source;
  line: Line;
  short: boolean;
  compares: boolean;
}): JSX.Element {
  const { series, landing, compared, future, isTotal, hasWarning, isCorrected, isAssumed } = line;
  const figures = useFigures(source, series);
  const shortened = {
    ...figures,
    value: (value: number) => (short && Math.abs(value) >= MILLION ? SHORT_FIGURE.format(value) : figures.value(value)),
  };
  const { value = null, growth = null } = landing ?? {};
  const { variance = null, better = null, odds = null } = compared ?? {};
  const gap = variance === null ? null : varianceOf(variance, better, shortened);
  return (
    <span
      class={isTotal ? 'sp-line sp-line-total' : 'sp-line'}
      title={value === null ? series.name : `${series.name}: ${figures.value(value)}`}
    >
      <span class="sp-line-name">
        <span>{series.name}</span>
        {hasWarning && <Icon name="warning" label="needs a look" />}
        {isCorrected && !hasWarning && <Icon name="success" label="corrected" />}
        {isAssumed && <Icon name="edit" label="with an assumption" />}
        {isTotal && <span class="sp-hidden">subtotal</span>}
      </span>
      <Sparkline past={series.recent} future={future} />
      <span class="sp-line-value">
        <span>{landing ? value === null ? '–' : shortened.value(value) : <i class="sp-waiting" />}</span>
        {landing?.base && !series.isRatio && <small>{MEASURE_WORDS[series.measure]}</small>}
      </span>
      {compares ? (
        <>
          <span class={`sp-line-variance sp-${gap?.word}`}>
            <span>{gap?.size}</span> <small>{gap?.word}</small>
          </span>
          <span class="sp-line-odds">{odds !== null && chanceText(odds)}</span>
        </>
      ) : (
        <span class="sp-line-growth">{growth !== null && growthText(growth)}</span>
      )}
    </span>
  );
}
