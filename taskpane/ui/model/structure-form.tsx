import type { JSX } from 'preact';
import { LIMITS } from '../../../src';
import type { TableSeries } from '../../engine/views';
import { predictorsFor } from '../../state/options';
import { DEFAULT_STRUCTURE, type Structure, choicesOf, withChoices } from '../../state/settings';
import { type SeriesResults, useSeries } from '../../state/use-series';
import { ForecastChart, recentStart } from '../charts/forecast-chart';
import { Checkbox, Select } from '../controls/choices';
import { Stepper, TextField, parseWhole } from '../controls/fields';
import { Disclosure, Section } from '../controls/section';
import type { PaneProps } from '../props';
import { useFigures } from '../use-figures';

type Order = 'p' | 'd' | 'q' | 'seasonalP' | 'seasonalD' | 'seasonalQ';

function parseSigma(text: string): number | undefined {
  const value = text.trim() === '' ? NaN : Number(text.replace(',', '.'));
  return Number.isFinite(value) && value >= 0 ? value : undefined;
}

function parseLags(text: string): number[] | undefined {
  const lags = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((word) => parseWhole(word, 0, LIMITS.lag));
  return lags.every((lag) => lag !== undefined) ? [...new Set(lags)] : undefined;
}

export function StructureForm(props: PaneProps & { series: TableSeries }): JSX.Element {
  const { settings, change, analysis, series } = props;
  const { shown } = useSeries(analysis.shown, series.ref);
  const { structure = DEFAULT_STRUCTURE } = choicesOf(settings, series.ref);
  const set = (changes: Partial<Structure>): void =>
    change(withChoices(settings, series.ref, { structure: { ...structure, ...changes } }));
  const order = (name: Order, label: string, symbol: string, max: number): JSX.Element => (
    <Stepper
      label={label}
      symbol={symbol}
      min={0}
      max={max}
      value={structure[name]}
      onChange={(value) => set({ [name]: value })}
    />
  );
  const candidates = predictorsFor(series.ref, settings, analysis.columns?.values ?? []);

  return (
    <>
      {shown && <Result {...props} shown={shown} />}
      <Section title="Orders">
        {order('p', 'Past values', 'p', LIMITS.order)}
        {order('d', 'Differences', 'd', 2)}
        {order('q', 'Past errors', 'q', LIMITS.order)}
      </Section>
      <Section title="Season">
        <Checkbox label="Model a season" checked={structure.seasonal} onChange={(seasonal) => set({ seasonal })} />
        {structure.seasonal && (
          <>
            <TextField<number | null>
              label="Season length"
              placeholder="from data"
              value={structure.period}
              print={(period) => String(period ?? '')}
              parse={(text) => (text.trim() === '' ? null : parseWhole(text, 2, LIMITS.period))}
              rule={`Enter a whole number from 2 to ${LIMITS.period}, or leave it empty.`}
              onChange={(period) => set({ period })}
            />
            {order('seasonalP', 'Seasonal values', 'P', LIMITS.seasonalOrder)}
            {order('seasonalD', 'Seasonal differences', 'D', 1)}
            {order('seasonalQ', 'Seasonal errors', 'Q', LIMITS.seasonalOrder)}
          </>
        )}
      </Section>
      <Section title="Scale and noise">
        <Checkbox label="Take logs" checked={structure.log} onChange={(log) => set({ log })} />
        <Select
          label="Constant or drift"
          value={structure.constant}
          choices={[
            { value: 'auto', text: 'Default' },
            { value: 'yes', text: 'Yes' },
            { value: 'no', text: 'No' },
          ]}
          onChange={(constant) => set({ constant })}
        />
        <TextField
          label="Added variance"
          symbol="σ"
          value={structure.sigma}
          print={String}
          parse={parseSigma}
          rule="Enter a number, 0 or more. 0 gives classical ARIMA."
          onChange={(sigma) => set({ sigma })}
        />
        <Select
          label="Error weight"
          symbol="β₀"
          value={structure.beta0}
          choices={[
            { value: 'fixed', text: 'Fixed at 1' },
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
              value={structure.predictors.find((predictor) => predictor.ref === ref)?.lags ?? []}
              print={(lags) => lags.join(', ')}
              parse={parseLags}
              rule={`Enter whole numbers from 0 to ${LIMITS.lag}.`}
              onChange={(lags) =>
                set({ predictors: [...structure.predictors.filter((predictor) => predictor.ref !== ref), { ref, lags }] })
              }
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
