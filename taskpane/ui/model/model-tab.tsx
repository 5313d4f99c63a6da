import type { JSX } from 'preact';
import { choicesOf, withChoices, withoutAdoptions, type Settings } from '../../state/settings';
import { Checkbox, Radios } from '../controls/choices';
import { Stepper } from '../controls/fields';
import { Disclosure } from '../controls/section';
import { SeriesSelect, currentSeries } from '../pickers';
import type { PaneProps } from '../props';
import { capitalise } from '../words';
import { Adopted } from './adopted';
import { Ranking } from './ranking';
import { StructureForm } from './structure-form';

const WAYS = [
  { value: 'automatic', text: 'Automatic' },
  { value: 'holdout', text: 'Holdout' },
  { value: 'manual', text: 'By hand' },
] as const;
type Way = (typeof WAYS)[number]['value'];

const EXPLANATIONS: Record<Way, string> = {
  automatic: 'Tries many models and blends the best. This is usually the most accurate choice.',
  holdout: 'The σARMA paper’s search: it adds one term at a time, for as long as that predicts the latest values better.',
  manual: 'One model for this series, exactly as you set it.',
};

export function ModelTab(props: PaneProps): JSX.Element | null {
  const { settings, change, analysis } = props;
  const { table, shown } = analysis;
  if (!table) return null;
  const series = currentSeries(props, table);
  const way: Way = choicesOf(settings, series.ref).byHand ? 'manual' : settings.search;

  const changeSearch = (changes: Partial<Settings>): void => change({ ...changes, ...withoutAdoptions(settings) });
  const choose = (chosen: Way): void => {
    const own = withChoices(settings, series.ref, { byHand: chosen === 'manual', adopted: undefined });
    change(chosen === 'manual' ? own : { ...own, search: chosen });
  };
  const reach = way !== 'manual' && table.series.length > 1 ? ' It applies to the whole table.' : '';
  return (
    <>
      <SeriesSelect {...props} />
      <div class="sp-section">
        <Radios<Way> look="segments" label="How the model is chosen" value={way} choices={WAYS} onChange={choose} />
        <p class="sp-hint">{EXPLANATIONS[way] + reach}</p>
        {way !== 'manual' && (
          <Checkbox
            label="Allow negative forecasts"
            checked={settings.negatives}
            onChange={(negatives) => changeSearch({ negatives })}
          />
        )}
        {way === 'holdout' && (
          <Stepper
            label={`${capitalise(table.unit)}s held out`}
            min={1}
            max={Math.max(settings.validation, table.periods - 1)}
            value={settings.validation}
            onChange={(validation) => changeSearch({ validation })}
          />
        )}
      </div>
      <Adopted {...props} series={series} />
      {way === 'manual' ? <StructureForm {...props} series={series} /> : <Ranking key={series.ref} {...props} series={series} />}
      {shown && (
        <Disclosure title="Options for your own formulas">
          <p class="sp-hint">Give this text to any SARMA function, with the same range, to get the same numbers.</p>
          <code>{shown.query.options}</code>
        </Disclosure>
      )}
    </>
  );
}
