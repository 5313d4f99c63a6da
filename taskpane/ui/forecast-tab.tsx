import type { JSX } from 'preact';
import { Placeholder } from './controls/section';
import { DriverOffer } from './driver-offer';
import { Overview } from './overview/overview';
import { currentSeries } from './pickers';
import type { PaneProps } from './props';
import { SeriesPage } from './series/series-page';

export function ForecastTab(props: PaneProps): JSX.Element | null {
  const { table, pending } = props.analysis;
  if (!table) return pending?.status === 'running' ? <Placeholder /> : null;
  const showsOne = table.series.length === 1 || props.place.open;
  return (
    <>
      {(!showsOne || table.series.length === 1) && <DriverOffer {...props} />}
      {showsOne ? (
        <SeriesPage {...props} table={table} series={currentSeries(props, table)} />
      ) : (
        <Overview {...props} table={table} />
      )}
    </>
  );
}
