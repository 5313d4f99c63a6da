import type { JSX } from 'preact';
import { valueOf, withValue } from '../../choices/choices';
import type { Landing } from '../../engine/views';
import type { Figures } from '../../sheet/formats';
import type { SeriesResults } from '../../state/use-series';
import { Select } from '../controls/choices';
import { YearEndSelect, landingIn } from '../pickers';
import type { PaneProps } from '../props';
import { growthText, percent } from '../words';

export interface AnswerProps extends PaneProps {
  shown: SeriesResults;
  figures: Figures;
}

const MEASURES = [
  { value: 'sum', text: 'Total' },
  { value: 'mean', text: 'Average' },
  { value: 'last', text: 'Closing value' },
  { value: 'first', text: 'Opening value' },
  { value: 'ytd', text: 'Year to date' },
];

function MeasureSelect({ choices, choose, shown: { series } }: AnswerProps): JSX.Element {
  const isChosen = valueOf(choices, series.ref, 'measure') !== '';
  const other = series.isRatio || isChosen ? [{ value: '', text: isChosen ? 'Detect' : 'Ratio of its lines' }] : [];
  const pick = (measure: string): void => choose(withValue(choices, series.ref, 'measure', measure));
  return (
    <Select
      look="inline"
      label="Measure"
      value={series.isRatio ? '' : series.measure}
      choices={[...MEASURES, ...other]}
      onChange={pick}
    />
  );
}

/** A ledger's rows are combined by the same measure as its periods. */
function ledgerHint({ shown: { series, results } }: AnswerProps): string {
  const figure = { mean: 'the average', last: 'the last', first: 'the first' }[series.measure as string];
  return results.table.every && figure ? `Each ${results.table.every} is ${figure} of its rows, and not their sum.` : '';
}

function details({ value, range, actual }: Landing, figures: Figures): string[] {
  if (value === null) return ['The series starts within this year, so it has no figure for all of it.'];
  const [lower, upper] = range ? [range.lower, range.upper].map(figures.value) : [];
  return [
    lower === upper ? '' : `${percent(range?.level ?? 0)} chance of ${lower} to ${upper}`,
    actual === null ? '' : `Actual to date ${figures.value(actual)}`,
  ];
}

/** Where the year lands. */
export function Answer(props: AnswerProps): JSX.Element {
  const { shown, figures } = props;
  const landing = landingIn(props, shown.landings);
  const { label, value, growth, base } = landing;
  const byYear = shown.results.table.years > 0;
  return (
    <div>
      {byYear && (
        <div class="sp-measure">
          <MeasureSelect {...props} />
          <YearEndSelect {...props} />
        </div>
      )}
      <div role="status">
        <p class="sp-headline">
          <strong>{value === null ? '–' : figures.value(value)}</strong>{' '}
          {growth === null ? (
            <span>{label}</span>
          ) : (
            <span>
              <b>{growthText(growth)}</b> on {base}
            </span>
          )}
        </p>
        {[...details(landing, figures), ledgerHint(props)].map((text) => text && <p class="sp-hint">{text}</p>)}
      </div>
    </div>
  );
}
