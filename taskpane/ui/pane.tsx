import type { JSX } from 'preact';
import { useErrorBoundary, useState } from 'preact/hooks';
import { toFailure } from '../host/failure';
import type { Host } from '../host/host';
import { useAnalysis, useClickedSeries } from '../state/use-analysis';
import { type DocumentState, useDocument } from '../state/use-document';
import { useInsert } from '../state/use-insert';
import type { Source } from '../sheet/source';
import { Button } from './controls/button';
import { Message } from './controls/message';
import { Tabs } from './controls/tabs';
import { DataTab } from './data-tab';
import { Footer } from './footer';
import { ForecastTab } from './forecast-tab';
import { Header } from './header';
import { InsertTab } from './insert-tab';
import { ModelTab } from './model-tab';
import { Obstacle } from './obstacle';
import { ThemeContext, useTheme } from './theme';
import { TrustTab } from './trust-tab';
import { Welcome } from './welcome';

const TABS = { Data: DataTab, Forecast: ForecastTab, Model: ModelTab, Trust: TrustTab, Insert: InsertTab };
type TabName = keyof typeof TABS;

export function Pane({ host }: { host: Host }): JSX.Element {
  const theme = useTheme(host);
  const state = useDocument(host);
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
  const analysis = useAnalysis(source, state.settings, tab === 'Model', host.formulaBudget);
  useClickedSeries(state, analysis.roles);
  const insert = useInsert(host, state, analysis);
  const props = { host, source, analysis, insert, settings: state.settings, change: state.change };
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
      <Footer {...props} />
    </>
  );
}
