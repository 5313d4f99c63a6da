import type { JSX } from 'preact';
import { useErrorBoundary, useLayoutEffect, useState } from 'preact/hooks';
import { toFailure } from '../host/failure';
import type { Host } from '../host/host';
import { useAnalysis } from '../state/use-analysis';
import { type DocumentState, useDocument } from '../state/use-document';
import type { Source } from '../sheet/source';
import { Button } from './controls/button';
import { Message } from './controls/message';
import { Tabs } from './controls/tabs';
import { DataTab } from './data-tab';
import { Footer } from './footer';
import { ForecastTab } from './forecast-tab';
import { Header } from './header';
import { ModelTab } from './model/model-tab';
import { Obstacle } from './obstacle';
import { currentSeries } from './pickers';
import type { PaneProps, Place } from './props';
import { ThemeContext, useTheme } from './theme';
import { TrustTab } from './trust/trust-tab';
import { Welcome } from './welcome';

const TABS = { Forecast: ForecastTab, Trust: TrustTab, Data: DataTab, Model: ModelTab };
type TabName = keyof typeof TABS;

const START: Place = { ref: null, open: false, year: 0, search: '', warningsOnly: false };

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
  return (
    <ThemeContext.Provider value={theme}>
      <div class="sarma-pane" data-theme={theme}>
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
  const [place, setPlace] = useState(START);
  const analysis = useAnalysis(source, state.settings);
  const { settings, table } = analysis;
  useLayoutEffect(() => setPlace(START), [settings.selection]);

  const go = (changes: Partial<Place>): void => setPlace((before) => ({ ...before, ...changes }));
  const props: PaneProps = { host, source, analysis, settings, change: state.change, place, go };
  const showsOne = table && (place.open || table.series.length === 1);
  const Content = TABS[tab];
  return (
    <>
      <Header state={state} source={source} analysis={analysis} />
      <HostNotice state={state} />
      <Tabs<TabName> label="Steps" names={Object.keys(TABS) as TabName[]} selected={tab} onSelect={setTab}>
        <div class="sp-pinned">
          <Obstacle {...props} insertSample={state.insertSample} showData={tab === 'Data' ? undefined : () => setTab('Data')} />
        </div>
        <Content {...props} />
      </Tabs>
      <Footer {...props} state={state} opened={showsOne ? currentSeries(props, table) : null} />
    </>
  );
}
