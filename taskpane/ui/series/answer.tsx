import type { JSX } from 'preact';
import type { Measure } from '../../../functions';
import type { Landing } from '../../engine/views';
import type { Figures } from '../../sheet/formats';
import { choicesOf, withChoices } from '../../state/settings';
import { useLatest } from '../../state/use-analysis';
import { useJob } from '../../state/use-job';
import type { SeriesResults } from '../../state/use-series';
import { Select } from '../controls/choices';
import { TextField } from '../controls/fields';
import { YearEndSelect, landingIn } from '../pickers';
import type { PaneProps } from '../props';
import { chanceText, growthText, parseAmount } from '../words';

interface AnswerProps extends PaneProps {
  shown: SeriesResults;
  figures: Figures;
}

const MEASURES = [
  { value: 'sum', text: 'Total' },
  { value: 'mean', text: 'Average' },
  { value: 'last', text: 'Closing value' },
] as const;

function MeasureSelect({ settings, change, shown: { series } }: AnswerProps): JSX.Element {
  const choose = (measure: Measure): void => change(withChoices(settings, series.ref, { measure }));
  const value = choicesOf(settings, series.ref).measure ?? series.measure;
  return <Select<Measure> look="inline" label="Measure" value={value} choices={MEASURES} onChange={choose} />;
}

function details({ value, range, actual }: Landing, figures: Figures): string[] {
  if (value === null) return ['The series starts within this year, so it has no figure for all of it.'];
  const [lower, upper] = range ? [range.lower, range.upper].map(figures.value) : [];
  return [
    lower === upper ? '' : `80% chance of ${lower} to ${upper}`,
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
        {details(landing, figures).map((text) => text && <p class="sp-hint">{text}</p>)}
      </div>
    </div>
  );
}

/** For revenue the question is the chance of landing above the budget, and for a cost that of landing below it. */
export function Budget(props: AnswerProps): JSX.Element | null {
  const { settings, change, shown, figures } = props;
  const { results, series } = shown;
  const { label, when, range } = landingIn(props, shown.landings);
  const { budgets = [] } = choicesOf(settings, series.ref);
  const budget = budgets.find(({ period }) => period === label)?.amount ?? null;
  const job = useJob('odds', budget !== null && range ? [results.query, results.fitted, series.series, budget, when] : null);
  const chance = useLatest(job.value, `${series.ref} ${label}`, job.status === 'running')?.chance ?? null;
  if (!range) return null;

  const setBudget = (amount: number | null): void => {
    const others = budgets.filter(({ period }) => period !== label);
    change(withChoices(settings, series.ref, { budgets: amount === null ? others : [...others, { period: label, amount }] }));
  };
  const style = figures.isPercent ? 'percent' : 'decimal';
  return (
    <div class="sp-budget">
      <TextField<number | null>
        key={`${series.ref} ${label}`}
        label={`Budget for ${label}`}
        placeholder="See the odds"
        value={budget}
        print={(amount) => amount?.toLocaleString(undefined, { style, maximumSignificantDigits: 15 }) ?? ''}
        parse={(text) => (text.trim() === '' ? null : parseAmount(text, figures.isPercent))}
        rule={`Enter a number, such as ${figures.value(range.upper)}.`}
        onChange={setBudget}
      />
      <div role="status" aria-busy={job.status === 'running'}>
        {job.failure && <p class="sp-rule">{job.failure.message}</p>}
        {chance !== null && (
          <div class="sp-odds">
            <p>
              <b>{chanceText(1 - chance)}</b> below
            </p>
            <p>
              <b>{chanceText(chance)}</b> at or above
            </p>
            <div aria-hidden="true">
              <i style={{ width: `${100 * chance}%` }} />
            </div>
          </div>
        )}
      </div>
    </div>
  );
}
