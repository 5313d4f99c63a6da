import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import uPlot from 'uplot';
import { ThemeContext } from '../theme';
import { type Layer, type Plot, plotData, plotOptions } from './plot';

export interface Readout {
  values: [string, string][];
  remark?: string;
}

interface ChartProps {
  /** The chart is drawn anew whenever this is another object. */
  plot: Plot;
  label: string;
  height: number;
  readout(index: number): Readout;
  /** Periods that can be clicked. The pointer snaps to them. */
  pickable?: number[];
  onPick?: (index: number) => void;
}

const SNAP_PIXELS = 5;
const PAGE = 12;

/** A chart whose values are read by pointing at it, or by the arrow keys. */
export function Chart({ plot, label, height, readout, pickable = [], onPick }: ChartProps): JSX.Element {
  const theme = useContext(ThemeContext);
  const holder = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot | null>(null);
  const [pointed, setPointed] = useState<number | null>(null);
  const last = plot.labels.length - 1;
  const index = pointed !== null && pointed <= last ? pointed : null;

  useLayoutEffect(() => {
    const element = holder.current as HTMLDivElement;
    const size = (): { width: number; height: number } => ({ width: element.clientWidth, height });
    const drawn = new uPlot({ ...plotOptions(plot, getComputedStyle(element)), ...size() }, plotData(plot), element);
    const observer = new ResizeObserver(() => drawn.width !== element.clientWidth && drawn.setSize(size()));
    observer.observe(element);
    chart.current = drawn;
    return () => {
      observer.disconnect();
      drawn.destroy();
    };
  }, [plot, theme, height]);

  const indexAt = ({ clientX }: MouseEvent): number => {
    const drawn = chart.current as uPlot;
    const left = clientX - drawn.over.getBoundingClientRect().left;
    const distance = (place: number): number => Math.abs(drawn.valToPos(place, 'x') - left);
    const [near] = pickable.filter((place) => distance(place) <= SNAP_PIXELS).sort((a, b) => distance(a) - distance(b));
    return near ?? Math.max(0, Math.min(last, Math.round(drawn.posToVal(left, 'x'))));
  };
  const pick = (place: number): void => {
    if (pickable.includes(place)) onPick?.(place);
  };
  const start = Math.min(last, (plot.origin ?? last) + 1);
  const onKeyDown = (event: KeyboardEvent): void => {
    const now = index ?? start;
    const moves: Record<string, number> = {
      ArrowLeft: now - 1,
      ArrowRight: now + 1,
      PageUp: now - PAGE,
      PageDown: now + PAGE,
      Home: 0,
      End: last,
    };
    if (event.key in moves) setPointed(Math.max(0, Math.min(last, moves[event.key])));
    else if (event.key === 'Enter') pick(now);
    else if (event.key === 'Escape') setPointed(null);
    else return;
    event.preventDefault();
  };

  const spoken = ({ values, remark }: Readout): string =>
    [...values.map((pair) => pair.join(' ')), remark ?? []].flat().join(', ');
  const left = index === null || !chart.current ? 0 : chart.current.over.offsetLeft + chart.current.valToPos(index, 'x');
  return (
    <div class="sp-chart">
      <div
        class="sp-chart-area"
        style={{ height: `${height}px`, cursor: index !== null && pickable.includes(index) ? 'pointer' : 'crosshair' }}
        tabIndex={0}
        role="slider"
        aria-label={label}
        aria-valuemin={0}
        aria-valuemax={last}
        aria-valuenow={index ?? start}
        aria-valuetext={`${plot.labels[index ?? start]}: ${spoken(readout(index ?? start))}`}
        onKeyDown={onKeyDown}
        onFocus={() => setPointed(index ?? start)}
        onBlur={() => setPointed(null)}
        onPointerMove={(event) => setPointed(indexAt(event))}
        onPointerLeave={() => setPointed(null)}
        onClick={(event) => pick(indexAt(event))}
      >
        <div ref={holder} />
        {index !== null && (
          <>
            <div class="sp-cursor" style={{ left: `${left}px` }} />
            <Tooltip title={plot.labels[index]} side={index > last / 2 ? 'left' : 'right'} {...readout(index)} />
          </>
        )}
      </div>
      <Legend plot={plot} />
    </div>
  );
}

function Tooltip({ title, side, values, remark }: Readout & { title: string; side: 'left' | 'right' }): JSX.Element {
  return (
    <div class={`sp-tooltip sp-tooltip-${side}`}>
      <strong>{title}</strong>
      {values.map(([name, text]) => (
        <div>
          <span>{name}</span> <b>{text}</b>
        </div>
      ))}
      {remark && <em>{remark}</em>}
    </div>
  );
}

const LEGEND_ORDER = ['line', 'dashes', 'band', 'rings', 'dots'];

function Legend({ plot }: { plot: Plot }): JSX.Element {
  const shown = plot.layers.filter(
    (layer) => layer.legend && (layer.kind === 'band' || layer.values.some((value) => value !== null)),
  );
  const rank = ({ kind }: Layer): number => LEGEND_ORDER.indexOf(kind);
  shown.sort((a, b) => rank(a) - rank(b));
  const shades = new Map(plot.shades.map((shade) => [shade.legend, shade]));
  return (
    <ul class="sp-legend">
      {[...shown, ...shades.values()].map(({ kind, ink, legend }) => (
        <li>
          <i class={`sp-key-${kind}`} style={{ color: `var(--sp-${ink})` }} />
          {legend}
        </li>
      ))}
    </ul>
  );
}
