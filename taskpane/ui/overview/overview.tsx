import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { TableView } from '../../engine/views';
import { Chip } from '../controls/choices';
import { Icon } from '../controls/icon';
import { Formulas, outlookCalls } from '../formula';
import { OtherNotes, Warnings, isCorrection } from '../notes';
import { YearEndSelect, YearSwitch, landingIn } from '../pickers';
import type { PaneProps } from '../props';
import { capitalise } from '../words';
import { AgainstNotes, AgainstPicker } from './against';
import { type Line, Row, TOO_LONG } from './row';
import { WindowedList } from './windowed-list';

function useLines(props: PaneProps, table: TableView): Line[] {
  const { analysis, comparison, view } = props;
  const { shown, fit, findings, choices } = analysis;
  const rows = shown?.outlook.rows ?? fit.progress?.rows;
  return useMemo(() => {
    const landings = new Map(rows?.map((row) => [row.series, landingIn(props, row.landings)]));
    const compared = new Map(comparison.view?.rows.map((row) => [row.series, row]));
    const totals = new Set(shown?.outlook.totals);
    const warned = new Set(findings?.notes.filter(({ warning }) => warning).map(({ ref }) => ref));
    const corrected = new Set(
      choices.filter((choice) => isCorrection(choice) || choice.name === 'model').map(({ line }) => line),
    );
    return table.series.map((series, row) => ({
      series,
      landing: landings.get(series.series),
      compared: compared.get(series.series),
      future: shown?.forecasts.series[row].point ?? [],
      isTotal: totals.has(series.series),
      hasWarning: warned.has(series.ref),
      isCorrected: corrected.has(series.ref),
      isAssumed: table.assumptions.some(({ ref }) => ref === series.ref),
    }));
  }, [table, shown, rows, findings, choices, comparison.view, view.year]);
}

/** The lines that make the totals, by how far each is from its plan, or else from the year before. */
function largestFirst(lines: Line[], compares: boolean): Line[] {
  const sizeOf = ({ landing, compared }: Line): number => {
    if (compares) return Math.abs(compared?.variance ?? 0);
    const [value, growth] = [landing?.value ?? 0, landing?.growth ?? null];
    return Math.abs(growth === null ? 0 : value - value / (1 + growth)) || 0;
  };
  return lines.filter(({ isTotal }) => !isTotal).sort((a, b) => sizeOf(b) - sizeOf(a));
}

export function Overview(props: PaneProps & { table: TableView }): JSX.Element {
  const { state, source, analysis, comparison, view, go, table } = props;
  const all = useLines(props, table);
  const compares = comparison.against !== null && !comparison.failure;
  const warned = all.filter(({ hasWarning }) => hasWarning).length;
  const warningsOnly = view.warningsOnly && warned > 0;
  const search = view.search.trim().toLowerCase();
  const matching = all.filter(
    ({ series, hasWarning }) => series.name.toLowerCase().includes(search) && (hasWarning || !warningsOnly),
  );
  const lines = view.largestFirst ? largestFirst(matching, compares) : matching;

  const years = (analysis.shown?.outlook.rows ?? analysis.fit.progress?.rows)?.[0]?.landings ?? [];
  const short = all.some(({ landing }) => Math.abs(landing?.value ?? 0) >= TOO_LONG);
  const active = lines.findIndex(({ series }) => series.ref === view.ref);
  const notes = analysis.findings?.notes.filter(({ ref }) => ref === null) ?? [];
  const look = compares ? 'compared' : table.years > 0 ? 'yearly' : 'plain';
  return (
    <>
      <Warnings {...props} notes={notes} line={null} />
      {table.years > 0 && (
        <div class="sp-section sp-overview-choices">
          <div class="sp-row sp-year">
            <YearEndSelect {...props} />
            <YearSwitch {...props} landings={years} />
          </div>
          <AgainstPicker {...props} />
          <AgainstNotes {...props} />
        </div>
      )}
      <div class={`sp-overview sp-overview-${look}`} aria-busy={!analysis.results || state.stale || comparison.busy}>
        <div class="sp-overview-head">
          <div class="sp-row">
            <span class="sp-input">
              <input
                type="search"
                aria-label="Search the series"
                placeholder="Search"
                value={view.search}
                onInput={(event) => go({ search: event.currentTarget.value })}
              />
            </span>
            {look !== 'plain' && (
              <Chip pressed={view.largestFirst} onChange={(on) => go({ largestFirst: on })}>
                {compares ? 'Largest gaps' : 'Largest moves'}
              </Chip>
            )}
            {warned > 0 && (
              <Chip
                tone="warning"
                label={`${warned.toLocaleString()} to check`}
                pressed={warningsOnly}
                onChange={(on) => go({ warningsOnly: on })}
              >
                <Icon name="warning" /> {warned.toLocaleString()}
              </Chip>
            )}
          </div>
          <div class="sp-line sp-line-head" aria-hidden="true">
            <span />
            <span class="sp-sparkline" />
            <span class="sp-line-value">{table.years > 0 ? 'Outlook' : capitalise(years[0]?.label ?? 'next')}</span>
            {compares ? <span class="sp-line-variance">Variance</span> : <span class="sp-line-growth">Growth</span>}
            {compares && (
              <span class="sp-line-odds" title="The chance of doing at least as well">
                Odds
              </span>
            )}
          </div>
        </div>
        <WindowedList
          label="Series"
          count={lines.length}
          active={Math.max(0, active)}
          focused={active >= 0 && document.activeElement === document.body}
          onMove={(index) => go({ ref: lines[index].series.ref })}
          onOpen={(index) => go({ ref: lines[index].series.ref, open: true })}
          row={(index) => <Row source={source} line={lines[index]} short={short} compares={compares} />}
        />
        {lines.length === 0 && (
          <p class="sp-hint" role="status">
            No series matches.
          </p>
        )}
      </div>
      <OtherNotes {...props} notes={notes} />
      {analysis.shown && <Formulas {...props} calls={outlookCalls(props, analysis.shown.query)} />}
    </>
  );
}
