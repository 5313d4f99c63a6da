import type { JSX } from 'preact';
import { Button } from './controls/button';
import { Checkbox, Radios } from './controls/choices';
import { Disclosure, Section } from './controls/section';
import type { PaneProps } from './props';

const KINDS = [
  { value: 'formulas', text: 'Live formulas', detail: 'The same numbers as here, and they update when your data does.' },
  { value: 'values', text: 'Plain values', detail: 'Fixed numbers, for colleagues who do not have SARMA.' },
  { value: 'model', text: 'Saved model', detail: 'Freezes this model. Its forecast follows your data with no new search.' },
] as const;

export function InsertTab({ host, settings, change, analysis: { query, forecast }, insert }: PaneProps): JSX.Element {
  return (
    <>
      <Section title="What to insert">
        <Radios
          look="cards"
          label="What to insert"
          value={settings.insert}
          choices={KINDS}
          onChange={(kind) => change({ insert: kind })}
        />
        {host.charts && settings.insert !== 'model' && (
          <Checkbox label="Add a chart" checked={settings.chart} onChange={(chart) => change({ chart })} />
        )}
        <p class="sp-hint">It always goes on a new sheet, so none of your cells is overwritten.</p>
        <div class="sp-actions">
          <Button unavailable={!forecast} onClick={insert.copy}>
            Copy the table instead
          </Button>
        </div>
      </Section>
      {query && (
        <Disclosure title="Options for your own formulas">
          <p class="sp-hint">Give this text to any SARMA function, with the same range, to get the same model.</p>
          <code>{query.options}</code>
        </Disclosure>
      )}
    </>
  );
}
