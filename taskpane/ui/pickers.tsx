/** The choices that several pages share. */
import type { JSX } from 'preact';
import { withValue } from '../choices/choices';
import type { Landing, TableSeries, TableView } from '../engine/views';
import { Radios, Select } from './controls/choices';
import type { PaneProps } from './props';
import { MONTHS } from './words';

export const currentSeries = ({ view }: PaneProps, table: TableView): TableSeries =>
  table.series.find(({ ref }) => ref === view.ref) ?? table.series[0];

export const landingIn = ({ view }: PaneProps, landings: Landing[]): Landing => landings[view.year] ?? landings[0];

export function SeriesSelect(props: PaneProps): JSX.Element | null {
  const { table } = props.analysis;
  if (!table || table.series.length === 1) return null;
  return (
    <Select
      look="wide"
      label="Series"
      value={currentSeries(props, table).ref}
      choices={table.series.map(({ ref, name }) => ({ value: ref, text: name }))}
      onChange={(ref) => props.go({ ref })}
    />
  );
}

export function YearSwitch({ landings, view, go }: PaneProps & { landings: Landing[] }): JSX.Element | null {
  if (landings.length < 2) return null;
  return (
    <Radios
      look="segments"
      label="Year"
      value={String(view.year)}
      choices={landings.map(({ label }, year) => ({ value: String(year), text: label }))}
      onChange={(year) => go({ year: Number(year) })}
    />
  );
}

export function YearEndSelect({ choices, choose, analysis }: PaneProps): JSX.Element | null {
  if (!analysis.table?.hasYearEnd) return null;
  return (
    <Select
      look="inline"
      label="Year end"
      value={String(analysis.table.yearEnd)}
      choices={MONTHS.map((month, index) => ({ value: String(index + 1), text: `Year to ${month}` }))}
      onChange={(month) => choose(withValue(choices, null, 'yearend', month))}
    />
  );
}
