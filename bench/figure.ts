/** The paper's figure 3 as SVG: mean score against the share of missing values. */
export interface Panel {
  title: string;
  points: { share: number; em: number; filled: number }[];
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [360, 280, 52, 20, 56, 44];
const LINES = [
  { key: 'em', label: 'EM on the blanks', style: 'stroke="#1f5fbf"' },
  { key: 'filled', label: 'Filled in first', style: 'stroke="#b4541a" stroke-dasharray="6 4"' },
] as const;

function panel({ title, points }: Panel, index: number): string {
  const scores = points.flatMap(({ em, filled }) => [em, filled]);
  const step = [0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10].find((size) => Math.max(...scores) - Math.min(...scores) < 5 * size) ?? 100;
  const [low, high] = [Math.floor(Math.min(...scores) / step), Math.ceil(Math.max(...scores) / step)];
  const x = (share: number): string => (LEFT + (share / 0.5) * (WIDTH - LEFT - RIGHT)).toFixed(1);
  const y = (score: number): string =>
    (HEIGHT - BOTTOM - ((score / step - low) / (high - low)) * (HEIGHT - TOP - BOTTOM)).toFixed(1);
  const ticks = Array.from({ length: high - low + 1 }, (_, i) => Number(((low + i) * step).toFixed(2)));
  return [
    `<g transform="translate(${index * WIDTH})">`,
    `<text x="${LEFT}" y="20" font-weight="bold">${title}: mean predictive score</text>`,
    ...ticks.map(
      (tick) =>
        `<path d="M${x(0)} ${y(tick)}H${x(0.5)}" stroke="#ddd"/><text x="${LEFT - 8}" y="${y(tick)}" dy="4" text-anchor="end">${tick}</text>`,
    ),
    ...points.map(({ share }) => `<text x="${x(share)}" y="${HEIGHT - BOTTOM + 18}" text-anchor="middle">${100 * share}%</text>`),
    `<text x="${x(0.25)}" y="${HEIGHT - 8}" text-anchor="middle">Training values missing</text>`,
    ...LINES.map(({ key, label, style }, i) => {
      const path = `M${points.map((point) => `${x(point.share)} ${y(point[key])}`).join('L')}M${LEFT + 140 * i} 36h22`;
      return `<path d="${path}" fill="none" stroke-width="2" ${style}/><text x="${LEFT + 140 * i + 28}" y="40">${label}</text>`;
    }),
    '</g>',
  ].join('\n');
}

export function missingDataFigure(panels: readonly Panel[]): string {
  const size = `width="${WIDTH * panels.length}" height="${HEIGHT}"`;
  const frame = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#222">\n<rect ${size} fill="#fff"/>`;
  return `${frame}\n${panels.map(panel).join('\n')}\n</svg>\n`;
}
