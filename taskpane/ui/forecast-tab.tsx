import type { JSX } from 'preact';
import { AssumptionsUnused } from './assumptions/assumptions';
import { Placeholder } from './controls/section';
import { GroupOffer } from './data-tab';
import { DriverOffers } from './drivers';
import { Overview } from './overview/overview';
import { currentSeries } from './pickers';
import type { PaneProps } from './props';
import { SeriesPage } from './series/series-page';

export function ForecastTab(props: PaneProps): JSX.Element | null {
  const { table, pending } = props.analysis;
  if (!table) return pending?.status === 'running' ? <Placeholder /> : null;
  const showsOne = table.series.length === 1 || props.view.open;
  return (
    <>
      {(!showsOne || table.series.length === 1) && <DriverOffers {...props} />}
      <GroupOffer {...props} />
      <AssumptionsUnused {...props} />
      {showsOne ? (
        <SeriesPage {...props} table={table} series={currentSeries(props, table)} />
      ) : (
        <Overview {...props} table={table} />
      )}
    </>
  );
}
