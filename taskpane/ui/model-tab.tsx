import type { JSX } from 'preact';
import { Adopted } from './adopted';
import { Checkbox, Radios } from './controls/choices';
import { Stepper } from './controls/fields';
import type { PaneProps } from './props';
import { Ranking } from './ranking';
import { StructureForm } from './structure-form';
import { capitalise } from './words';

const SEARCHES = [
  { value: 'automatic', text: 'Automatic' },
  { value: 'holdout', text: 'Holdout' },
  { value: 'manual', text: 'By hand' },
] as const;

const EXPLANATIONS = {
  automatic: 'Tries many models and blends the best. This is usually the most accurate choice.',
  holdout: 'The σARMA paper’s search: it adds one term at a time, for as long as that predicts the latest values better.',
  manual: 'One model, exactly as you set it.',
};

export function ModelTab(props: PaneProps): JSX.Element {
  const { settings, change, analysis } = props;
  const { search, negatives, validation } = settings;
  const { data } = analysis;
  return (
    <>
      <div class="sp-section">
        <Radios
          look="segments"
          label="How the model is chosen"
          value={search}
          choices={SEARCHES}
          onChange={(value) => change({ search: value, adopted: null })}
        />
        <p class="sp-hint">{EXPLANATIONS[search]}</p>
        {search !== 'manual' && (
          <Checkbox
            label="Allow negative forecasts"
            checked={negatives}
            onChange={(value) => change({ negatives: value, adopted: null })}
          />
        )}
        {search === 'holdout' && (
          <Stepper
            label={`${capitalise(data?.unit ?? 'period')}s held out`}
            min={1}
            max={Math.max(validation, (data?.history.length ?? 0) - 1)}
            value={validation}
            onChange={(value) => change({ validation: value, adopted: null })}
          />
        )}
      </div>
      <Adopted {...props} />
      {search === 'manual' ? <StructureForm {...props} /> : <Ranking {...props} />}
    </>
  );
}
