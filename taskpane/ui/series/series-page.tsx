import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { LIMITS } from '../../../src';
import { valueOf, withTarget } from '../../choices/choices';
import type { TableSeries, TableView } from '../../engine/views';
import { type SeriesResults, useSeries } from '../../state/use-series';
import { Assumptions } from '../assumptions/assumptions';
import { IconButton } from '../controls/button';
import { Stepper } from '../controls/fields';
import { Message } from '../controls/message';
import { Disclosure, Placeholder, Table } from '../controls/section';
import { type Call, Formulas, lastArguments, outlookCalls, withOptions } from '../formula';
import { Adopted } from '../model/adopted';
import { OtherNotes, Warnings } from '../notes';
import { YearSwitch } from '../pickers';
import type { PaneProps } from '../props';
import { translate } from '../translate';
import { useFigures } from '../use-figures';
import { capitalise, count } from '../words';
import { Answer } from './answer';
import { Budget } from './budget';
import { SeriesChart } from './series-chart';
import { useUnits } from './units';

export function SeriesPage(props: PaneProps & { table: TableView; series: TableSeries }): JSX.Element {
  const { source, choices, choose, analysis, go, table, series } = props;
  const { shown, failure } = useSeries(analysis.shown, series.ref);
  const title = useRef<HTMLDivElement>(null);
  const alone = table.series.length === 1;
  const hasOthers = !alone || (valueOf(choices, null, 'target') !== '' && (analysis.columns?.values.length ?? 0) > 1);

  // The row that was clicked is gone, and the focus with it.
  useLayoutEffect(() => {
    if (!alone && document.activeElement === document.body) title.current?.querySelector('button')?.focus();
  }, []);

  const showAll = (): void => {
    go({ open: false });
    if (alone) choose(withTarget(choices, ''));
  };
  const notes = analysis.findings?.notes.filter(({ ref }) => ref === series.ref || (alone && ref === null)) ?? [];
  return (
    <>
      <div class="sp-row sp-title" ref={title}>
        {hasOthers && <IconButton icon="back" label={alone ? 'Forecast all series' : 'All series'} onClick={showAll} />}
        <h2 title={series.name}>{series.name}</h2>
        {shown && <YearSwitch {...props} landings={shown.landings} />}
      </div>
      <Warnings {...props} notes={notes} line={series.ref} />
      <Adopted {...props} series={series} />
      {failure && <Message tone="error" text={translate(failure.message, source)} />}
      {shown && <Result {...props} shown={shown} />}
      {!shown && !failure && (analysis.pending?.status ?? 'running') === 'running' && <Placeholder />}
      <OtherNotes {...props} notes={notes} />
      {shown && <Formulas {...props} calls={callsOf(props, shown)} />}
    </>
  );
}

function callsOf(props: PaneProps, { results: { query, table, forecasts }, series }: SeriesResults): Call[] {
  const own = withOptions(query, table.series.length > 1 ? `show=${series.ref}` : '');
  const inUnits = withOptions(own, props.view.as && `as=${props.view.as}`);
  return [...outlookCalls(props, own), ['INTERVALS', forecasts.labels.length, ...lastArguments(props, inUnits)]];
}

function Result(props: PaneProps & { shown: SeriesResults }): JSX.Element {
  const { state, source, settings, change, analysis, shown } = props;
  const { table, forecasts } = shown.results;
  const figures = useFigures(source, shown.series);
  const charted = useUnits(props, shown, figures);
  const { point, intervals } = charted.shown.forecast;
  const text = (value: number): string => (Number.isFinite(value) ? charted.figures.value(value) : '–');
  const range = (step: number): string =>
    intervals[0] ? `${text(intervals[0].lower[step])} to ${text(intervals[0].upper[step])}` : '–';
  const current = shown.results === analysis.results;
  return (
    <>
      <div class="sp-result" aria-busy={!current || state.stale || charted.busy}>
        <Answer {...props} figures={figures} />
        <Budget {...props} figures={figures} />
        {!shown.series.isRatio && <Assumptions key={shown.series.ref} {...props} figures={figures} />}
        <SeriesChart {...props} {...charted} />
      </div>
      <Stepper
        label={`${capitalise(table.unit)}s ahead`}
        min={1}
        max={LIMITS.horizon}
        value={settings.horizon}
        onChange={(horizon) => change({ horizon })}
      />
      {current && point.length < settings.horizon && (
        <p class="sp-hint">{`The drivers are filled in for only ${count(point.length, table.unit)} ahead.`}</p>
      )}
      <Disclosure title="Forecast table">
        <Table
          label="Forecast table"
          header={['Period', 'Forecast', '95% range']}
          rows={forecasts.labels.map((label, step) => [label, text(point[step]), range(step)])}
        />
      </Disclosure>
    </>
  );
}
