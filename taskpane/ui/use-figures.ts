import { useMemo } from 'preact/hooks';
import type { TableSeries } from '../engine/views';
import { type Figures, figuresFor } from '../sheet/formats';
import type { Source } from '../sheet/source';

export function useFigures(source: Source, series: TableSeries): Figures {
  return useMemo(() => figuresFor(source, series), [source.formats, series]);
}
