/** Describes a chart over consecutive periods, and turns the description into uPlot's options. */
import type uPlot from 'uplot';
import type { Figures } from '../../sheet/formats';

/** Names a `--sp-` colour of the theme. */
export type Ink = 'history' | 'accent' | 'band' | 'flag' | 'faint' | 'rival' | 'shock' | 'kept';
type Values = (number | null)[];

export type Layer = { ink: Ink; legend?: string } & (
  { kind: 'line' | 'dashes' | 'dots' | 'rings'; values: Values } | { kind: 'band'; lower: Values; upper: Values }
);

/** Behind the lines: a `span` shades its periods, and a `rule` stands just before its period. */
export interface Shade {
  kind: 'span' | 'rule';
  ink: Ink;
  legend: string;
  from: number;
  to: number;
}

export interface Plot {
  labels: string[];
  /** From back to front. */
  layers: Layer[];
  shades: Shade[];
  figures: Figures;
  /** The last period of the history, where a rule is drawn. */
  origin?: number;
}

const FONT_SIZE = 11;
const LABEL_GAP = 14;
const NARROWEST_SPAN = 5;

const columnsOf = (layer: Layer): Values[] => (layer.kind === 'band' ? [layer.upper, layer.lower] : [layer.values]);

export function plotData({ labels, layers }: Plot): uPlot.AlignedData {
  return [labels.map((_, index) => index), ...layers.flatMap(columnsOf)];
}

/** Ticks at the turns of the year where the labels span some years, else at even steps. */
function periodTicks(labels: string[], width: number): Map<number, string> {
  const years = labels.map((label) => /\b(1[6-9]|2[01])\d\d\b/.exec(label)?.[0]);
  const turns = years.flatMap((year, index) => (index > 0 && year !== years[index - 1] ? [index] : []));
  const byYear = turns.length >= 3 && years.every(Boolean);
  const texts = byYear ? (years as string[]) : labels;
  const places = byYear ? turns : labels.map((_, index) => index);
  const labelWidth = texts[texts.length - 1].length * FONT_SIZE * 0.6;
  const needed = (places.length * (labelWidth + LABEL_GAP)) / width;
  const stride = (byYear ? [1, 2, 5, 10, 20, 50].find((step) => step >= needed) : undefined) ?? Math.ceil(needed);
  const fits = (index: number): boolean => (1 - index / Math.max(1, labels.length - 1)) * width + 8 >= labelWidth / 2;
  const chosen = places.filter((index, order) => (byYear ? Number(texts[index]) : order) % stride === 0 && fits(index));
  return new Map(chosen.map((index) => [index, texts[index]]));
}

function layerSeries(layer: Layer, colour: (ink: string) => string): uPlot.Series[] {
  const stroke = colour(layer.ink);
  const none = { show: false };
  switch (layer.kind) {
    case 'band':
      return [0, 1].map(() => ({ stroke: 'transparent', width: 0, points: none }));
    case 'line':
      return [{ stroke, width: layer.ink === 'accent' ? 2 : 1.5, points: none }];
    case 'dashes':
      return [{ stroke, width: 1.25, dash: [3 * devicePixelRatio, 3 * devicePixelRatio], points: none }];
    default:
      return [
        {
          stroke,
          paths: () => null,
          points: { show: true, size: 6.5, width: 1.5, fill: layer.kind === 'dots' ? stroke : colour('surface') },
        },
      ];
  }
}

function drawBackdrop({ ctx, bbox, valToPos }: uPlot, { shades, origin }: Plot, colour: (ink: string) => string): void {
  const pixel = Math.round(devicePixelRatio);
  const x = (index: number): number => Math.max(bbox.left, Math.min(bbox.left + bbox.width, valToPos(index, 'x', true)));
  const upright = (middle: number, width: number, top = bbox.top, height = bbox.height): void =>
    ctx.fillRect(Math.round(middle - width / 2), top, Math.round(width), height);

  ctx.save();
  for (const { kind, ink, from, to } of shades) {
    const [left, right] = [x(from - 0.5), x(to + 0.5)];
    ctx.fillStyle = colour(ink);
    if (kind === 'span') upright((left + right) / 2, Math.max(right - left, NARROWEST_SPAN * pixel));
    else for (let dash = 0; dash < bbox.height; dash += 6 * pixel) upright(left, 2 * pixel, bbox.top + dash, 3 * pixel);
  }
  ctx.fillStyle = colour('border');
  if (origin !== undefined) upright(x(origin), pixel);
  ctx.restore();
}

export function plotOptions(plot: Plot, style: CSSStyleDeclaration): Omit<uPlot.Options, 'width' | 'height'> {
  const { labels, layers, figures } = plot;
  const colour = (ink: string): string => style.getPropertyValue(`--sp-${ink}`).trim();
  const series: uPlot.Series[] = [{}];
  const bands: uPlot.Band[] = [];
  for (const layer of layers) {
    if (layer.kind === 'band') bands.push({ series: [series.length, series.length + 1], fill: colour(layer.ink) });
    series.push(...layerSeries(layer, colour));
  }

  const axis: uPlot.Axis = {
    stroke: colour('muted'),
    font: `${FONT_SIZE}px ${style.fontFamily}`,
    ticks: { show: false },
    gap: 5,
  };
  const ticks = (chart: uPlot): Map<number, string> => periodTicks(labels, chart.width - 50);

  return {
    series,
    bands,
    padding: [8, 6, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false }, y: { range: valueRange(layers) } },
    axes: [
      {
        ...axis,
        size: 22,
        grid: { show: false },
        splits: (chart) => [...ticks(chart).keys()],
        values: (chart) => [...ticks(chart).values()],
      },
      {
        ...axis,
        space: 26,
        grid: { stroke: colour('rule'), width: 1 },
        size: (_, texts) => 8 + Math.max(2, ...(texts ?? []).map((text) => text.length)) * FONT_SIZE * 0.6,
        values: (_, splits, __, ___, step) => figures.ticks(splits, step),
      },
    ],
    hooks: { drawAxes: [(chart) => drawBackdrop(chart, plot, colour)] },
  };
}

function extremes(layers: Layer[]): [number, number] {
  const values = layers
    .flatMap(columnsOf)
    .flat()
    .filter((value) => value !== null);
  return values.length === 0 ? [0, 0] : [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** A band that explodes runs off the chart, rather than flatten all else. */
function valueRange(layers: Layer[]): [number, number] {
  const [low, high] = extremes(layers.filter(({ ink }) => ink !== 'band'));
  const [lowest, highest] = extremes(layers);
  const room = 2 * (high - low) || Infinity;
  const [min, max] = [Math.max(lowest, low - room), Math.min(highest, high + room)];
  const flat = max - min <= Math.abs(max) * 1e-9;
  const margin = flat ? Math.abs(max) * 0.1 || 1 : (max - min) * 0.06;
  return [min - margin, max + margin];
}
