import type { JSX } from 'preact';
import { modelOf, valueOf, withModel, withValue } from '../../choices/choices';
import { Checkbox, Radios } from '../controls/choices';
import { Stepper } from '../controls/fields';
import { Formulas, lastArguments } from '../formula';
import { SeriesSelect, currentSeries } from '../pickers';
import type { PaneProps } from '../props';
import { capitalise } from '../words';
import { Adopted } from './adopted';
import { Ranking } from './ranking';
import { FIRST_MODEL, StructureForm } from './structure-form';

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

const USUAL_VALIDATION = '12';

export function ModelTab(props: PaneProps): JSX.Element | null {
  const { settings, choices, choose, analysis } = props;
  const { table, shown } = analysis;
  if (!table) return null;
  const series = currentSeries(props, table);
  const model = modelOf(choices, series.ref);
  const way: Way = model && !model.label ? 'manual' : valueOf(choices, null, 'search') === 'holdout' ? 'holdout' : 'automatic';
  const validation = Number(valueOf(choices, null, 'validation') || USUAL_VALIDATION);

  const chooseWay = (next: Way): void => {
    if (next === 'manual')
      return choose(withModel(choices, series.ref, { value: valueOf(choices, series.ref, 'draft') || FIRST_MODEL }));
    const searched = withValue(withModel(choices, series.ref, null), null, 'search', next === 'holdout' ? next : '');
    choose(withValue(searched, null, 'validation', next === 'holdout' ? String(validation) : ''));
  };
  const reach = way !== 'manual' && table.series.length > 1 ? ' It applies to the whole table.' : '';
  return (
    <>
      <SeriesSelect {...props} />
      <div class="sp-section">
        <Radios<Way> look="segments" label="How the model is chosen" value={way} choices={WAYS} onChange={chooseWay} />
        <p class="sp-hint">{EXPLANATIONS[way] + reach}</p>
        {way !== 'manual' && (
          <Checkbox
            label="Allow negative forecasts"
            checked={valueOf(choices, null, 'log') === 'no'}
            onChange={(on) => choose(withValue(choices, null, 'log', on ? 'no' : ''))}
          />
        )}
        {way === 'holdout' && (
          <Stepper
            label={`${capitalise(table.unit)}s held out`}
            min={1}
            max={Math.max(validation, table.periods - 1)}
            value={validation}
            onChange={(held) => choose(withValue(choices, null, 'validation', String(held)))}
          />
        )}
      </div>
      <Adopted {...props} series={series} />
      {way === 'manual' ? <StructureForm {...props} series={series} /> : <Ranking key={series.ref} {...props} series={series} />}
      {shown && (
        <Formulas {...props} calls={[['FORECAST', null, null, null, settings.horizon, ...lastArguments(props, shown.query)]]} />
      )}
    </>
  );
}
