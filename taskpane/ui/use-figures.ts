import { useMemo } from 'preact/hooks';
import type { DataView } from '../engine/views';
import { type Figures, figuresFor } from '../sheet/formats';
import type { Source } from '../sheet/source';

export function useFigures(source: Source, data: DataView): Figures {
  return useMemo(() => figuresFor(source, data), [source.formats, data]);
}
