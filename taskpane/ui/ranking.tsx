import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CandidateView, ForecastView } from '../engine/views';
import { joinOptions } from '../state/options';
import { useForecast, useQuery } from '../state/use-analysis';
import { useJob } from '../state/use-job';
import { ForecastChart, recentStart } from './charts/forecast-chart';
import { Button } from './controls/button';
import { Message } from './controls/message';
import { Placeholder, Section } from './controls/section';
import { Progress } from './footer';
import type { PaneProps } from './props';
import { translate } from './translate';
import { useFigures } from './use-figures';
import { count, fixed, percent } from './words';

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

export function Ranking(props: PaneProps): JSX.Element | null {
  const { settings, analysis } = props;
  const { search } = analysis;
  const [opened, setOpened] = useState<string | null>(null);
  const [all, setAll] = useState(false);
  const candidates = search.value?.candidates ?? provisional(search.progress?.candidates ?? []);
  const holdout = settings.search === 'holdout';
  // The footer follows the adopted model, so the search beside it reports here.
  const progress = settings.adopted && search.status === 'running' && <Progress job={search} fallback="Searching" />;
  if (candidates.length === 0) return progress || (search.status === 'running' ? <Placeholder /> : null);

  const measure = holdout ? 'Higher is better' : search.value ? 'Weight' : 'AICc, lower is better';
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
              <Name label={candidate.label} inUse={candidate.options === settings.adopted?.options} />
              <Score candidate={candidate} holdout={holdout} />
              {!holdout && candidate.weight !== null && <i style={{ width: `${candidate.weight * 100}%` }} />}
            </button>
            {candidate.options === opened && <Preview {...props} candidate={candidate} />}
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

/** Fits the candidate from its own options text, as a formula would. */
function Preview(props: PaneProps & { candidate: CandidateView }): JSX.Element {
  const { source, settings, change, analysis, candidate } = props;
  const { label, options, aicc } = candidate;
  const query = useQuery(source, analysis.dataQuery && joinOptions(analysis.dataQuery.options, options));
  const fit = useJob('fit', query && [query]);
  const forecast = useForecast(query, fit, settings.horizon);
  const failure = fit.failure ?? forecast.failure;
  const inUse = options === settings.adopted?.options;
  return (
    <div class="sp-preview">
      {failure ? (
        <Message tone="warning" text={translate(failure.message, source.range)} />
      ) : forecast.value ? (
        <PreviewChart {...props} forecast={forecast.value} rival={inUse ? undefined : analysis.forecast?.point} />
      ) : (
        <Placeholder />
      )}
      <code>{options}</code>
      <div class="sp-row">
        <span class="sp-hint">{aicc !== null && `AICc ${fixed(aicc, 1)}`}</span>
        <Button unavailable={!forecast.value || inUse} onClick={() => change({ adopted: { label, options } })}>
          {inUse ? 'Adopted' : 'Adopt this model'}
        </Button>
      </div>
    </div>
  );
}

function PreviewChart({ source, forecast, rival }: PaneProps & { forecast: ForecastView; rival?: number[] }): JSX.Element {
  const figures = useFigures(source, forecast.data);
  return <ForecastChart forecast={forecast} figures={figures} from={recentStart(forecast)} small rival={rival} />;
}
