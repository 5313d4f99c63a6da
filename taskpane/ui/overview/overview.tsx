import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Landing, TableSeries, TableView } from '../../engine/views';
import type { Source } from '../../sheet/source';
import { Icon } from '../controls/icon';
import { MeasureOffer } from '../measure-offer';
import { OtherNotes, Warnings } from '../notes';
import { YearEndSelect, YearSwitch, landingIn } from '../pickers';
import type { PaneProps } from '../props';
import { useFigures } from '../use-figures';
import { capitalise, growthText } from '../words';
import { Sparkline } from './sparkline';
import { WindowedList } from './windowed-list';

/** Once a figure is this large, all those in millions are shortened, as in 12.35M. */
const TOO_LONG = 1e8;
const MILLION = 1e6;
const SHORT_FIGURE = new Intl.NumberFormat(undefined, { notation: 'compact', maximumSignificantDigits: 4 });

interface Line {
  series: TableSeries;
  /** `undefined` until the series is fitted. */
  landings: Landing[] | undefined;
  future: number[];
  isTotal: boolean;
  hasWarning: boolean;
  isCorrected: boolean;
}

function useLines({ analysis: { shown, fit, findings }, settings: { corrections } }: PaneProps, table: TableView): Line[] {
  const rows = shown?.outlook.rows ?? fit.progress?.rows;
  return useMemo(() => {
    const landings = new Map(rows?.map((row) => [row.series, row.landings]));
    const totals = new Set(shown?.outlook.totals);
    const warned = new Set(findings?.notes.filter(({ warning }) => warning).map(({ ref }) => ref));
    const corrected = new Set(corrections.map(({ ref }) => ref));
    return table.series.map((series, row) => ({
      series,
      landings: landings.get(series.series),
      future: shown?.forecasts.series[row].point ?? [],
      isTotal: totals.has(series.series),
      hasWarning: warned.has(series.ref),
      isCorrected: corrected.has(series.ref),
    }));
  }, [table, shown, rows, findings, corrections]);
}

interface RowProps {
  source: Source;
  line: Line;
  landing: Landing | undefined;
  short: boolean;
}

function Row({ source, line, landing, short }: RowProps): JSX.Element {
  const { series, future, isTotal, hasWarning, isCorrected } = line;
  const figures = useFigures(source, series);
  const { value = null, growth = null } = landing ?? {};
  const exact = value === null ? '–' : figures.value(value);
  const text = short && value !== null && Math.abs(value) >= MILLION ? SHORT_FIGURE.format(value) : exact;
  return (
    <span class={isTotal ? 'sp-line sp-line-total' : 'sp-line'} title={landing ? `${series.name}: ${exact}` : series.name}>
      <span class="sp-line-name">
        <span>{series.name}</span>
        {hasWarning && <Icon name="warning" label="needs a look" />}
        {isCorrected && !hasWarning && <Icon name="success" label="corrected" />}
        {isTotal && <span class="sp-hidden">subtotal</span>}
      </span>
      <Sparkline past={series.recent} future={future} />
      <span class="sp-line-value">{landing ? text : <i class="sp-waiting" />}</span>
      <span class="sp-line-growth">{growth !== null && growthText(growth)}</span>
    </span>
  );
}

export function Overview(props: PaneProps & { table: TableView }): JSX.Element {
  const { source, analysis, place, go, table } = props;
  const all = useLines(props, table);
  const warned = all.filter(({ hasWarning }) => hasWarning).length;
  const warningsOnly = place.warningsOnly && warned > 0;
  const search = place.search.trim().toLowerCase();
  const lines = all.filter(
    ({ series, hasWarning }) => series.name.toLowerCase().includes(search) && (hasWarning || !warningsOnly),
  );

  const landingOf = ({ landings }: Line): Landing | undefined => landings && landingIn(props, landings);
  const years = all.find(({ landings }) => landings)?.landings ?? [];
  const short = all.some((line) => Math.abs(landingOf(line)?.value ?? 0) >= TOO_LONG);
  const active = lines.findIndex(({ series }) => series.ref === place.ref);
  const notes = analysis.findings?.notes.filter(({ ref }) => ref === null) ?? [];
  return (
    <>
      <Warnings {...props} notes={notes} seriesRef={null} />
      <MeasureOffer {...props} among={table.series} />
      <div class={table.years > 0 ? 'sp-overview' : 'sp-overview sp-overview-plain'} aria-busy={!analysis.results}>
        <div class="sp-overview-head">
          {table.years > 0 && (
            <div class="sp-row sp-year">
              <YearEndSelect {...props} />
              <YearSwitch {...props} landings={years} />
            </div>
          )}
          <div class="sp-row">
            <span class="sp-input">
              <input
                type="search"
                aria-label="Search the series"
                placeholder={`Search ${all.length.toLocaleString()} series`}
                value={place.search}
                onInput={(event) => go({ search: event.currentTarget.value })}
              />
            </span>
            {warned > 0 && (
              <button
                type="button"
                class="sp-chip"
                aria-pressed={warningsOnly}
                onClick={() => go({ warningsOnly: !warningsOnly })}
              >
                <Icon name="warning" /> {`${warned.toLocaleString()} to check`}
              </button>
            )}
          </div>
          <div class="sp-line sp-line-head" aria-hidden="true">
            <span />
            <span />
            <span class="sp-line-value">{table.years > 0 ? 'Outlook' : capitalise(years[0]?.label ?? 'next')}</span>
            <span class="sp-line-growth">Growth</span>
          </div>
        </div>
        <WindowedList
          label="Series"
          count={lines.length}
          active={Math.max(0, active)}
          focused={active >= 0 && document.activeElement === document.body}
          onMove={(index) => go({ ref: lines[index].series.ref })}
          onOpen={(index) => go({ ref: lines[index].series.ref, open: true })}
          row={(index) => <Row source={source} line={lines[index]} landing={landingOf(lines[index])} short={short} />}
        />
        {lines.length === 0 && (
          <p class="sp-hint" role="status">
            No series matches.
          </p>
        )}
      </div>
      <OtherNotes {...props} notes={notes} />
    </>
  );
}
