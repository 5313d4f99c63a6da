/** A model set by hand. Each control shows and sets one of its options. */
import type { JSX } from 'preact';
import { listItems } from '../../../functions';
import { LIMITS } from '../../../src';
import { chosen, modelOf, withModel } from '../../choices/choices';
import { parsePairs, printPairs } from '../../choices/pairs';
import type { TableSeries } from '../../engine/views';
import { type SeriesResults, useSeries } from '../../state/use-series';
import { ForecastChart, recentStart } from '../charts/forecast-chart';
import { Checkbox, Select } from '../controls/choices';
import { Stepper, TextField, parseWhole } from '../controls/fields';
import { Disclosure, Section } from '../controls/section';
import { driversOf } from '../drivers';
import type { PaneProps } from '../props';
import { useFigures } from '../use-figures';

export const FIRST_MODEL = 'p=1; d=1; q=1';
const FIRST_SEASON = '0,1,1';
const USUAL_SIGMA = '0.01';
const SEASONAL_ORDERS = [
  ['Seasonal values', 'P', LIMITS.seasonalOrder],
  ['Seasonal differences', 'D', 1],
  ['Seasonal errors', 'Q', LIMITS.seasonalOrder],
] as const;

function parseSigma(text: string): string | undefined {
  const value = text.trim() === '' ? NaN : Number(text.replace(',', '.'));
  return Number.isFinite(value) && value >= 0 ? String(value) : undefined;
}

function parseLags(text: string): number[] | undefined {
  const lags = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((word) => parseWhole(word, 0, LIMITS.lag));
  return lags.every((lag) => lag !== undefined) ? [...new Set(lags)] : undefined;
}

export function StructureForm(props: PaneProps & { series: TableSeries }): JSX.Element {
  const { choices, choose, analysis, series } = props;
  const { shown } = useSeries(analysis.shown, series.ref);
  const model = Object.fromEntries(parsePairs(modelOf(choices, series.ref)?.value ?? FIRST_MODEL));
  /** `''` takes an option out. */
  const set = (changes: Record<string, string>): void => {
    const pairs = Object.entries({ ...model, ...changes }).filter(([, value]) => value !== '');
    choose(withModel(choices, series.ref, { value: printPairs(pairs) }));
  };
  const order = (name: string, label: string, max: number): JSX.Element => (
    <Stepper
      label={label}
      symbol={name}
      min={0}
      max={max}
      value={Number(model[name] ?? 0)}
      onChange={(value) => set({ [name]: String(value) })}
    />
  );
  const seasonal = model.seasonal?.split(',');

  const unused = [series.ref, ...driversOf(props), ...chosen(choices, null, 'ignore').map(({ value }) => value)];
  const columns = analysis.columns?.values ?? [];
  const candidates = columns.some(({ ref }) => ref === series.ref) ? columns.filter(({ ref }) => !unused.includes(ref)) : [];
  const predictors = listItems(model.predictors ?? '').flatMap((item) => {
    const [, ref, lag] = /^(.*)@(\d+)$/.exec(item) ?? [];
    return ref ? [{ item, ref, lag: Number(lag) }] : [];
  });
  const setLags = (ref: string, lags: number[]): void => {
    const others = predictors.filter((each) => each.ref !== ref).map(({ item }) => item);
    set({ predictors: [...others, ...lags.map((lag) => `${ref}@${lag}`)].join(', ') });
  };

  return (
    <>
      {shown && <Result {...props} shown={shown} />}
      <Section title="Orders">
        {order('p', 'Past values', LIMITS.order)}
        {order('d', 'Differences', 2)}
        {order('q', 'Past errors', LIMITS.order)}
      </Section>
      <Section title="Season">
        <Checkbox
          label="Model a season"
          checked={'period' in model}
          onChange={(on) => set({ period: on ? 'auto' : '', seasonal: on ? FIRST_SEASON : '' })}
        />
        {'period' in model && (
          <>
            <TextField
              label="Season length"
              placeholder="from data"
              value={model.period}
              print={(period) => period.replace('auto', '')}
              parse={(text) => (text.trim() === '' ? 'auto' : parseWhole(text, 2, LIMITS.period)?.toString())}
              rule={`Enter a whole number from 2 to ${LIMITS.period}, or leave it empty.`}
              onChange={(period) => set({ period })}
            />
            <Checkbox
              label="Choose its orders automatically"
              checked={!seasonal}
              onChange={(on) => set({ seasonal: on ? '' : FIRST_SEASON })}
            />
            {seasonal &&
              SEASONAL_ORDERS.map(([label, symbol, max], index) => (
                <Stepper
                  {...{ label, symbol, max }}
                  min={0}
                  value={Number(seasonal[index])}
                  onChange={(value) => set({ seasonal: seasonal.map((each, place) => (place === index ? value : each)).join() })}
                />
              ))}
          </>
        )}
      </Section>
      <Section title="Scale and noise">
        <Checkbox label="Take logs" checked={model.log === 'yes'} onChange={(on) => set({ log: on ? 'yes' : '' })} />
        <Select
          label="Constant or drift"
          value={model.constant ?? ''}
          choices={[
            { value: '', text: 'Default' },
            { value: 'yes', text: 'Yes' },
            { value: 'no', text: 'No' },
          ]}
          onChange={(constant) => set({ constant })}
        />
        <TextField
          label="Added variance"
          symbol="σ"
          value={model.sigma ?? USUAL_SIGMA}
          print={String}
          parse={parseSigma}
          rule="Enter a number, 0 or more. 0 gives classical ARIMA."
          onChange={(sigma) => set({ sigma })}
        />
        <Select
          label="Error weight"
          symbol="β₀"
          value={model.beta0 ?? ''}
          choices={[
            { value: '', text: 'Fixed at 1' },
            { value: 'free', text: 'Free' },
          ]}
          onChange={(beta0) => set({ beta0 })}
        />
      </Section>
      {candidates.length > 0 && (
        <Disclosure title="Predictors and their lags">
          <p class="sp-hint">Lag 1 is the period before, and 0 the same period. List several like this: 1, 12.</p>
          {candidates.map(({ ref, name }) => (
            <TextField
              key={ref}
              label={name}
              placeholder="not used"
              value={predictors.filter((each) => each.ref === ref).map(({ lag }) => lag)}
              print={(lags) => lags.join(', ')}
              parse={parseLags}
              rule={`Enter whole numbers from 0 to ${LIMITS.lag}.`}
              onChange={(lags) => setLags(ref, lags)}
            />
          ))}
        </Disclosure>
      )}
    </>
  );
}

function Result({ source, analysis, shown }: PaneProps & { shown: SeriesResults }): JSX.Element {
  const figures = useFigures(source, shown.series);
  return (
    <div class="sp-result sp-pinned" aria-busy={shown.results !== analysis.results}>
      <ForecastChart shown={shown} figures={figures} from={recentStart(shown)} small />
    </div>
  );
}
