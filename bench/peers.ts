/** The peers of the speed benchmark. Neither is a dependency of the product: R must be installed, and `arima` is fetched into a cache. */
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

export type Work = 'automatic' | 'named' | 'airline';
export type Values = (number | null)[];

const CACHE = resolve('.cache/peers');
const ARIMA_OPTIONS: Record<Work, object> = {
  automatic: { auto: true, s: 12 },
  named: { p: 2, d: 1, q: 1 },
  airline: { p: 0, d: 1, q: 1, P: 0, D: 1, Q: 1, s: 12 },
};

interface Arima {
  train(values: Values): Arima;
  predict(horizon: number): unknown;
}

/** Other work on the machine only ever adds time, so the best pass counts. The peers' automatic modes take minutes for one. */
export const passesFor = (work: Work): number => (work === 'automatic' ? 1 : 7);

/** Mean CPU milliseconds per item, with the compiler's and the collector's threads included. */
export function cpuMilliseconds<Item>(items: readonly Item[], work: (item: Item) => unknown): number {
  const start = process.cpuUsage();
  items.forEach((item) => work(item));
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / items.length;
}

export function timeR(work: Work, series: readonly Values[]): number {
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(`${CACHE}/series.json`, JSON.stringify(series));
  return Number(
    execFileSync('Rscript', ['bench/peers.R', work, `${CACHE}/series.json`, String(passesFor(work))], { encoding: 'utf8' }),
  );
}

export function timeNpmArima(work: Work, series: readonly Values[], warmUp: readonly Values[]): number {
  if (!existsSync(`${CACHE}/node_modules/arima`))
    execSync(`npm install --no-save --prefix "${CACHE}" arima@0.2.8`, { stdio: 'ignore' });
  // The package binds console.log as it loads, and would print its warnings among the tables.
  const { log } = console;
  console.log = () => undefined;
  const Model = createRequire(`${CACHE}/`)('arima') as new (options: object) => Arima;
  console.log = log;
  const run = (values: Values): unknown => new Model({ ...ARIMA_OPTIONS[work], verbose: false }).train(values).predict(18);
  warmUp.forEach(run);
  return Math.min(...Array.from({ length: passesFor(work) }, () => cpuMilliseconds(series, run)));
}
