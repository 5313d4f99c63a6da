import type { JSX } from 'preact';
import type { HorizonScore } from '../../../src';
import type { Source } from '../../sheet/source';
import type { SeriesResults } from '../../state/use-series';
import { Section, Table } from '../controls/section';
import { useFigures } from '../use-figures';
import { count } from '../words';

/** The first period, and a quarter, a half and all of the way. */
export const horizonsUpTo = (steps: number): number[] => [...new Set([1, ...[4, 2, 1].map((part) => Math.ceil(steps / part))])];

export function Horizons({
  source,
  shown,
  scores,
}: {
  source: Source;
  shown: SeriesResults;
  scores: HorizonScore[];
}): JSX.Element | null {
  const { unit } = shown.results.table;
  const figures = useFigures(source, shown.series);
  const rows = scores.flatMap(({ method, horizon, mae, coverage, count: tests }) => {
    if (method !== 'SARMA' || mae === null) return [];
    const rivals = scores.flatMap((other) => (other.horizon === horizon && other.method !== method ? (other.mae ?? []) : []));
    const rival = rivals.length > 0 ? figures.value(Math.min(...rivals)) : '–';
    return [
      [count(horizon, unit), figures.value(mae), rival, coverage === null ? '–' : `${Math.round(coverage * tests)} of ${tests}`],
    ];
  });
  if (rows.length === 0) return null;
  return (
    <Section title="Errors by horizon">
      <Table label="Errors by horizon" header={['Ahead', 'SARMA', 'Best naive', 'In range']} rows={rows} />
      <p class="sp-hint">{`The average miss from every ${unit} of the test, beside that of the best of the naive forecasts, and how often the 95% range held.`}</p>
    </Section>
  );
}
