import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { modelOf, valueOf, withModel } from '../../choices/choices';
import type { CandidateView, TableSeries } from '../../engine/views';
import { useFitted, useSettled } from '../../state/use-analysis';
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

export function Ranking(props: RankingProps): JSX.Element | null {
  const { source, choices, analysis, series } = props;
  const adopted = modelOf(choices, series.ref);
  const [opened, setOpened] = useState<string | null>(null);
  const [all, setAll] = useState(false);
  const { shown, failure } = useSeries(analysis.results, series.ref);
  // An adopted model replaces the search, which then runs beside it and reports here.
  const { query } = useSettled(analysis.cells, adopted ? withModel(choices, series.ref, null) : null);
  const beside = useJob('rank', query ? [query, series.ref] : null);
  const search = adopted ? beside : analysis.fit;
  const ranked = adopted ? beside.value : shown?.candidates;
  const candidates = ranked ?? provisional(search.progress?.candidates ?? []);
  const holdout = valueOf(choices, null, 'search') === 'holdout';
  const stopped = beside.failure ? translate(beside.failure.message, source) : 'The model that you adopted stays in use.';
  const progress =
    beside.status === 'running' ? (
      <Progress job={beside} fallback="Searching" />
    ) : (
      (beside.status === 'cancelled' || beside.failure) && (
        <Message tone="info" title={beside.failure ? 'The search failed' : 'Cancelled'} text={stopped}>
          <Button onClick={beside.retry}>Run again</Button>
        </Message>
      )
    );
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
              <Name label={candidate.label} inUse={candidate.options === adopted?.value} />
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

/** Fits the table exactly as adopting the candidate would. `shown` is the forecast in use, if there is one. */
function Preview(props: RankingProps & { candidate: CandidateView; shown: SeriesResults | undefined }): JSX.Element {
  const { source, settings, choices, choose, analysis, series, candidate, shown } = props;
  const { label, options, aicc } = candidate;
  const figures = useFigures(source, series);
  const adopted = withModel(choices, series.ref, { label, value: options });
  const { settled, query, fit } = useFitted(analysis.cells, adopted);
  const row = settled.value?.table.series.findIndex(({ ref }) => ref === series.ref) ?? 0;
  const forecasts = useJob('forecasts', query && fit.value ? [query, fit.value, settings.horizon] : null);
  const failure = settled.failure ?? fit.failure ?? forecasts.failure;
  const previewed = useMemo(
    () => shown && forecasts.value && { ...shown, forecast: forecasts.value.series[row] },
    [shown, forecasts.value],
  );
  const inUse = options === modelOf(choices, series.ref)?.value;
  return (
    <div class="sp-preview">
      {failure && <Message tone="warning" text={translate(failure.message, source)} />}
      {previewed && (
        <ForecastChart
          shown={previewed}
          figures={figures}
          from={recentStart(previewed)}
          small
          legend="Candidate"
          rival={inUse || !shown ? undefined : { legend: 'In use', point: shown.forecast.point }}
        />
      )}
      {!failure && !forecasts.value && <Placeholder />}
      <div class="sp-row">
        <span class="sp-hint">{aicc !== null && `AICc ${fixed(aicc, 1)}`}</span>
        <Button unavailable={!forecasts.value || inUse} onClick={() => choose(adopted)}>
          {inUse ? 'Adopted' : 'Adopt this model'}
        </Button>
      </div>
    </div>
  );
}
