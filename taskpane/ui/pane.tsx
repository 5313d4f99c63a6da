import type { JSX } from 'preact';
import { useErrorBoundary, useRef, useState } from 'preact/hooks';
import type { Choice } from '../choices/choices';
import { type Marked, renaming } from '../choices/names';
import type { TableView } from '../engine/views';
import { toFailure } from '../host/failure';
import type { Host } from '../host/host';
import { type Settings, withNamesOf } from '../state/settings';
import { useAnalysis } from '../state/use-analysis';
import { useComparison } from '../state/use-comparison';
import { type DocumentState, useDocument } from '../state/use-document';
import type { Source } from '../sheet/source';
import { AssumptionsRefused } from './assumptions/assumptions';
import { Button } from './controls/button';
import { Message } from './controls/message';
import { Tabs } from './controls/tabs';
import { DataTab } from './data-tab';
import { Footer } from './footer';
import { ForecastTab } from './forecast-tab';
import { Header } from './header';
import { ModelTab } from './model/model-tab';
import { SetAside } from './notes';
import { Obstacle } from './obstacle';
import { currentSeries } from './pickers';
import type { PaneProps, View } from './props';
import { ThemeContext, useTheme } from './theme';
import { TrustTab } from './trust/trust-tab';
import { useKeptFocus } from './use-kept-focus';
import { Welcome } from './welcome';

const TABS = { Forecast: ForecastTab, Trust: TrustTab, Data: DataTab, Model: ModelTab };
type TabName = keyof typeof TABS;

const START: View = { ref: null, open: false, year: 0, search: '', warningsOnly: false, largestFirst: false, as: '' };

/** What a host's page may ask of the pane. */
export interface PaneControls {
  /** Does what the button of that name does. */
  useSelection(): void;
}

export function Pane({ host, controls }: { host: Host; controls?: PaneControls }): JSX.Element {
  const theme = useTheme(host);
  const state = useDocument(host);
  if (controls) controls.useSelection = state.takeSelection;
  const [crash, recover] = useErrorBoundary();
  const root = useRef<HTMLDivElement>(null);
  useKeptFocus(root);
  return (
    <ThemeContext.Provider value={theme}>
      <div class="sarma-pane" data-theme={theme} ref={root}>
        <h1 class="sp-hidden">SARMA forecast</h1>
        {crash ? (
          <div class="sp-notices">
            <Message tone="error" title="Something went wrong" text={`${toFailure(crash).message} Your cells are unchanged.`}>
              <Button onClick={recover}>Try again</Button>
            </Message>
          </div>
        ) : state.source ? (
          <Workspace host={host} state={state} source={state.source} />
        ) : (
          <>
            <HostNotice state={state} />
            <Welcome state={state} />
          </>
        )}
      </div>
    </ThemeContext.Provider>
  );
}

function HostNotice({ state: { notice, source, dismiss, insertSample } }: { state: DocumentState }): JSX.Element | null {
  if (!notice) return null;
  return (
    <div class="sp-notices">
      <Message tone="warning" text={notice.message} onDismiss={dismiss}>
        {notice.retry && <Button onClick={notice.retry}>Try again</Button>}
        {notice.code === 'empty' && source && <Button onClick={insertSample}>Insert sample data</Button>}
      </Message>
    </div>
  );
}

function Workspace({ host, state, source }: { host: Host; state: DocumentState; source: Source }): JSX.Element {
  const [tab, setTab] = useState<TabName>('Forecast');
  const analysis = useAnalysis(source, state.assumptions?.source.cells, state.settings, String(state.visit));
  const { settings, table } = analysis;
  const lines = analysis.columns?.values ?? [];
  const [view, go] = useView(state.visit, lines, table);
  const comparison = useComparison(analysis, state.plan, view.year);

  // What is stored takes the names that the lines have now, along with the change.
  const change = (changes: Partial<Settings>): void => {
    const { choices, budgets, lines: named } = withNamesOf({ ...settings, ...changes }, lines);
    state.change({ ...changes, choices, budgets, lines: named });
  };
  const choose = (choices: Choice[]): void => change({ choices });
  const props: PaneProps = {
    host,
    state,
    source,
    analysis,
    comparison,
    settings,
    change,
    choices: settings.choices,
    choose,
    view,
    go,
  };
  const showsOne = table && (view.open || table.series.length === 1);
  const Content = TABS[tab];
  return (
    <>
      <Header {...props} />
      <HostNotice state={state} />
      <Tabs<TabName> label="Steps" names={Object.keys(TABS) as TabName[]} selected={tab} onSelect={setTab}>
        <div class="sp-pinned">
          <Obstacle key={state.visit} {...props} showData={tab === 'Data' ? undefined : () => setTab('Data')} />
        </div>
        <SetAside {...props} />
        <AssumptionsRefused {...props} />
        <Content {...props} />
      </Tabs>
      <Footer {...props} opened={showsOne ? currentSeries(props, table) : null} />
    </>
  );
}

/** The open line stays open when it is renamed. If it is gone, the overview comes back. */
function useView(visit: number, lines: readonly Marked[], table: TableView | undefined): [View, PaneProps['go']] {
  const [held, setHeld] = useState({ visit, view: START, lines });
  const before = held.visit === visit ? held.view : START;
  const ref = before.ref && renaming(held.lines, lines)(before.ref);
  const isThere = !table || [...table.series, ...lines].some((line) => line.ref === ref);
  const view = { ...before, ref, open: before.open && isThere };
  return [view, (changes) => setHeld({ visit, view: { ...view, ...changes }, lines })];
}
