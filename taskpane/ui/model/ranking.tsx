import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { CandidateView, Query, TableSeries } from '../../engine/views';
import type { Pair } from '../../sheet/insertion';
import { aloneOptions, parsePairs, searchOptions } from '../../state/options';
import { choicesOf, withChoices } from '../../state/settings';
import { useQuery } from '../../state/use-analysis';
import { useJob } from '../../state/use-job';
import { type SeriesResults, useSeries } from '../../state/use-series';
import { ForecastChart, recentStart } from '../charts/forecast-chart';
import { Button } from '../controls/button';
import { Message } from '../controls/message';
import { Progress } from '../controls/progress';
import { Placeholder, Section } from '../controls/section';
import type { PaneProps } from '../props';
import { translate } from '../translate';
import { useFigures } from '../use-figures';
import { count, fixed, percent } from '../words';

type RankingProps = PaneProps & { series: TableSeries };

const SHORT_LIST = 8;

/** The order while a search is under way, before there are weights. A failed fit comes last. */
function provisional(candidates: readonly CandidateView[]): CandidateView[] {
  const cost = ({ holdoutScore, aicc }: CandidateView): number =>
    holdoutScore === null ? (aicc ?? Number.MAX_VALUE) : -holdoutScore;
  return [...new Map(candidates.map((candidate) => [candidate.options, candidate])).values()].sort((a, b) => cost(a) - cost(b));
}

/** The orders on one line, and what the model has besides on the next. */
function Name({ label, inUse }: { label: string; inUse: boolean }): JSX.Element {
  const [, orders, rest] = /^(\S*[)\]]),? (.*)$/s.exec(label) ?? [label, label, ''];
  return (
    <span>
      {orders} {inUse && <mark>In use</mark>} <small>{rest}</small>
    </span>
  );
}

function Score({
  candidate: { weight, aicc, holdoutScore },
  holdout,
}: {
  candidate: CandidateView;
  holdout: boolean;
}): JSX.Element {
  if (holdout) return <b>{fixed(holdoutScore, 3)}</b>;
  return <b>{weight === null ? fixed(aicc, 1) : percent(weight)}</b>;
}

/** The query that forecasts the series without the rest of its table, by the given model options. */
function useAlone({ source, settings, analysis, series }: RankingProps, model: Pair[] | undefined): Query | undefined {
  const columns = analysis.columns?.values;
  return useQuery(source, columns && model && [...aloneOptions(settings, series, columns), ...model]);
}

export function Ranking(props: RankingProps): JSX.Element | null {
  const { settings, analysis, series } = props;
  const { adopted } = choicesOf(settings, series.ref);
  const [opened, setOpened] = useState<string | null>(null);
  const [all, setAll] = useState(false);
  const { shown, failure } = useSeries(analysis.results, series.ref);
  // An adopted model replaces the search, which then runs beside it and reports here.
  const query = useAlone(props, adopted && searchOptions(settings));
  const beside = useJob('rank', query ? [query] : null);
  const search = adopted ? beside : analysis.fit;
  const ranked = adopted ? beside.value : shown?.candidates;
  const candidates = ranked ?? provisional(search.progress?.candidates ?? []);
  const holdout = settings.search === 'holdout';
  const progress = beside.status === 'running' && <Progress job={beside} fallback="Searching" />;
  const isWaiting = analysis.results ? !shown && !failure : analysis.pending?.status === 'running';
  if (candidates.length === 0) return progress || (isWaiting ? <Placeholder /> : null);

  const measure = holdout ? 'Higher is better' : ranked ? 'Weight' : 'AICc, lower is better';
  const visible = candidates.filter(({ options }, rank) => all || rank < SHORT_LIST || options === opened);
  return (
    <Section title={`${count(candidates.length, 'model')} tried`} aside={<span class="sp-hint">{measure}</span>}>
      {progress}
      <ol class="sp-list sp-ranking" aria-label="Ranking">
        {visible.map((candidate) => (
          <li key={candidate.options}>
            <button
              type="button"
              aria-expanded={candidate.options === opened}
              onClick={() => setOpened(candidate.options === opened ? null : candidate.options)}
            >
              <Name label={candidate.label} inUse={candidate.options === adopted?.options} />
              <Score candidate={candidate} holdout={holdout} />
              {!holdout && candidate.weight !== null && <i style={{ width: `${candidate.weight * 100}%` }} />}
            </button>
            {candidate.options === opened && <Preview {...props} candidate={candidate} shown={shown} />}
          </li>
        ))}
      </ol>
      <div class="sp-row">
        <p class="sp-hint">Click a model to preview it.</p>
        {candidates.length > SHORT_LIST && (
          <Button kind="link" onClick={() => setAll(!all)}>
            {all ? 'Show fewer' : 'Show all'}
          </Button>
        )}
      </div>
    </Section>
  );
}

/** Fits the candidate from its own options text, as a formula would. `shown` is the forecast in use, if there is one. */
function Preview(props: RankingProps & { candidate: CandidateView; shown: SeriesResults | undefined }): JSX.Element {
  const { source, settings, change, series, candidate, shown } = props;
  const { label, options, aicc } = candidate;
  const figures = useFigures(source, series);
  const query = useAlone(props, parsePairs(options));
  const fit = useJob('fit', query ? [query] : null);
  const forecasts = useJob('forecasts', query && fit.value ? [query, fit.value, settings.horizon] : null);
  const failure = fit.failure ?? forecasts.failure;
  const previewed = useMemo(
    () => shown && forecasts.value && { ...shown, forecast: forecasts.value.series[0] },
    [shown, forecasts.value],
  );
  const inUse = options === choicesOf(settings, series.ref).adopted?.options;
  const adopt = (): void => change(withChoices(settings, series.ref, { adopted: { label, options } }));
  return (
    <div class="sp-preview">
      {failure && <Message tone="warning" text={translate(failure.message, source.range)} />}
      {previewed && (
        <ForecastChart
          shown={previewed}
          figures={figures}
          from={recentStart(previewed)}
          small
          rival={inUse ? undefined : shown?.forecast.point}
        />
      )}
      {!failure && !forecasts.value && <Placeholder />}
      <code>{options}</code>
      <div class="sp-row">
        <span class="sp-hint">{aicc !== null && `AICc ${fixed(aicc, 1)}`}</span>
        <Button unavailable={!forecasts.value || inUse} onClick={adopt}>
          {inUse ? 'Adopted' : 'Adopt this model'}
        </Button>
      </div>
    </div>
  );
}
