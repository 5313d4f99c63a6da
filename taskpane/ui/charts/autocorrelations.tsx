import type { JSX } from 'preact';

const HEIGHT = 96;
const AXIS_HEIGHT = 16;

/** Bars by lag, over the band within which 95% of those of pure noise would fall. */
export function Autocorrelations({ values, bound }: { values: number[]; bound: number }): JSX.Element {
  const extent = 1.15 * Math.max(1.5 * bound, ...values.map(Math.abs));
  const y = (value: number): number => (HEIGHT / 2) * (1 - value / extent);
  const slot = 100 / values.length;
  const stride = [1, 2, 3, 6, 12, 30, 60].find((step) => values.length / step <= 8) ?? values.length;
  const outside = values.flatMap((value, index) => (Math.abs(value) > bound ? [index + 1] : []));
  const label = `Autocorrelations at lags 1 to ${values.length}. Outside the band for noise: ${outside.join(', ') || 'none'}.`;
  return (
    <svg class="sp-bars" width="100%" height={HEIGHT + AXIS_HEIGHT} role="img" aria-label={label}>
      <rect class="sp-bars-band" x="0" width="100%" y={y(bound)} height={y(-bound) - y(bound)} rx="3" />
      {values.map((value, index) => (
        <g>
          <title>{`Lag ${index + 1}: ${value.toFixed(2)}`}</title>
          <rect
            class={outside.includes(index + 1) ? 'sp-bars-outside' : 'sp-bars-inside'}
            x={`${(index + 0.22) * slot}%`}
            width={`${0.56 * slot}%`}
            y={y(Math.max(0, value))}
            height={Math.max(1, Math.abs(y(value) - y(0)))}
          />
          {(index + 1) % stride === 0 && (
            <text x={`${(index + 0.5) * slot}%`} y={HEIGHT + 11}>
              {index + 1}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}
