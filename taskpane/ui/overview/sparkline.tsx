import type { JSX } from 'preact';

const [WIDTH, HEIGHT] = [52, 20];
const FUTURE_PERIODS = 12;

/** The last periods and the next. The scale leaves the future its room, so that a row does not jump when it is fitted. */
export function Sparkline({ past, future }: { past: (number | null)[]; future: number[] }): JSX.Element {
  const values = [...past, ...future.slice(0, FUTURE_PERIODS)];
  const known = values.filter((value) => value !== null);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const x = (index: number): number => (WIDTH * index) / (past.length + FUTURE_PERIODS - 1);
  const y = (value: number): number =>
    high - low > 1e-9 * Math.abs(high) ? (HEIGHT * (high - value)) / (high - low) : HEIGHT / 2;
  const points = values.map((value, index) => (value === null ? '' : `${x(index).toFixed(1)},${y(value).toFixed(1)} `));
  return (
    <svg class="sp-sparkline" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
      <polyline points={points.slice(0, past.length).join('')} />
      <polyline class="sp-sparkline-future" points={points.slice(past.length - 1).join('')} />
    </svg>
  );
}
