import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { LIMITS } from '../../../src';
import type { TableSeries, TableView } from '../../engine/views';
import { type SeriesResults, useSeries } from '../../state/use-series';
import { IconButton } from '../controls/button';
import { Stepper } from '../controls/fields';
import { Message } from '../controls/message';
import { Disclosure, Placeholder, Table } from '../controls/section';
import { MeasureOffer } from '../measure-offer';
import { Adopted } from '../model/adopted';
import { OtherNotes, Warnings } from '../notes';
import { YearSwitch } from '../pickers';
import type { PaneProps } from '../props';
import { translate } from '../translate';
import { useFigures } from '../use-figures';
import { capitalise, count } from '../words';
import { Answer, Budget } from './answer';
import { SeriesChart } from './series-chart';

export function SeriesPage(props: PaneProps & { table: TableView; series: TableSeries }): JSX.Element {
  const { source, change, analysis, go, table, series } = props;
  const { shown, failure } = useSeries(analysis.shown, series.ref);
  const title = useRef<HTMLDivElement>(null);
  const alone = table.series.length === 1;
  const hasOthers = !alone || (props.settings.target !== null && (analysis.columns?.values.length ?? 0) > 1);

  // The row that was clicked is gone, and the focus with it.
  useLayoutEffect(() => {
    if (!alone && document.activeElement === document.body) title.current?.querySelector('button')?.focus();
  }, []);

  const showAll = (): void => {
    go({ open: false });
    if (alone) change({ target: null });
  };
  const notes = analysis.findings?.notes.filter(({ ref }) => ref === series.ref || (alone && ref === null)) ?? [];
  return (
    <>
      <div class="sp-row sp-title" ref={title}>
        {hasOthers && <IconButton icon="back" label={alone ? 'Forecast all series' : 'All series'} onClick={showAll} />}
        <h2 title={series.name}>{series.name}</h2>
        {shown && <YearSwitch {...props} landings={shown.landings} />}
      </div>
      <Warnings {...props} notes={notes} seriesRef={series.ref} />
      <MeasureOffer {...props} among={[series]} />
      <Adopted {...props} series={series} />
      {failure && <Message tone="error" text={translate(failure.message, source.range)} />}
      {shown && <Result {...props} shown={shown} />}
      {!shown && !failure && (analysis.pending?.status ?? 'running') === 'running' && <Placeholder />}
      <OtherNotes {...props} notes={notes} />
    </>
  );
}

function Result(props: PaneProps & { shown: SeriesResults }): JSX.Element {
  const { source, settings, change, analysis, shown } = props;
  const { table, forecasts } = shown.results;
  const { point, intervals } = shown.forecast;
  const figures = useFigures(source, shown.series);
  const [, outer] = intervals;
  const range = (step: number): string =>
    outer ? `${figures.value(outer.lower[step])} to ${figures.value(outer.upper[step])}` : '–';
  const current = shown.results === analysis.results;
  return (
    <>
      <div class="sp-result" aria-busy={!current}>
        <Answer {...props} figures={figures} />
        <Budget {...props} figures={figures} />
        <SeriesChart {...props} figures={figures} />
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
          rows={forecasts.labels.map((label, step) => [label, figures.value(point[step]), range(step)])}
        />
      </Disclosure>
    </>
  );
}
