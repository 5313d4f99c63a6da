/** What every kind of plan is turned into, and how its lines are matched with those of the data. */
import { SarmaError, type ErrorCode, type Run } from '../../src';
import { quoted } from '../cells';
import { positionsByKey } from '../lists';
import { firstFew } from '../reader/view';
import type { Request } from '../request';
import type { Figures } from './figures';
import { actualLines, bareNameOf, howToChoose, keyOf, linesNamed, type ActualLine, type Named } from './names';

/** What is compared. */
export interface Scope {
  request: Request;
  /** All of `when`, then its closed periods (the first period, where none is closed), then each period. */
  runs: [whole: Run, closed: Run, ...periods: Run[]];
  outlooks: Figures;
}

export interface Plan {
  /** Over the scope's runs. */
  figures: Figures;
  /** Whether it has figures for parts of `when`, so that the variance can be split at the origin. */
  splits: boolean;
  unmatched: { name: string; plan: number }[];
}

export const planError = (text: string, code: ErrorCode = 'bad-argument'): SarmaError => new SarmaError(code, `plan: ${text}`);

/** How many headings two lines share. The nearest one counts for most. */
function likeness({ path: own = [] }: Named, { path: other = [] }: Named): number {
  const keys = other.map(keyOf);
  return own.reduce((sum, heading, depth) => sum + (keys.includes(keyOf(heading)) ? 2 ** depth : 0), 0);
}

/** The one candidate that shares the most headings with a line; none where two tie. */
function closest<Line extends Named>(line: Named, candidates: readonly Line[]): Line | undefined {
  const scores = candidates.map((candidate) => likeness(line, candidate));
  const best = candidates.filter((_, i) => scores[i] === Math.max(...scores));
  return best.length === 1 ? best[0] : undefined;
}

function lineFor(planned: Named, lines: readonly ActualLine[]): ActualLine | undefined {
  const [found = []] = [bareNameOf(planned), planned.name]
    .map((name) => linesNamed(name, lines))
    .filter(({ length }) => length > 0);
  const line = closest(planned, found);
  // Under a heading of its own, it is simply another line.
  if (line || found.length === 0 || (planned.path?.length && found.every(({ path }) => path?.length))) return line;
  throw planError(`${quoted(bareNameOf(planned))} names several lines. ${howToChoose(found, lines)}`);
}

/** For each line of a plan, its series. Their order does not matter. */
export function matchLines(request: Request, planned: readonly Named[]): (number | undefined)[] {
  const lines = actualLines(request);
  const matches = planned.map((each) => lineFor(each, lines));
  for (const [line, positions] of positionsByKey(matches)) {
    if (!line || positions.length === 1) continue;
    const rivals = positions.map((position) => planned[position]);
    const chosen = closest(line, rivals);
    if (!chosen) throw planError(`it has ${quoted(bareNameOf(line))} twice. Remove one, or put each under its heading.`);
    for (const position of positions) if (planned[position] !== chosen) matches[position] = undefined;
  }
  if (matches.some(Boolean)) return matches.map((line) => line?.series);
  // The plan of a lone line may be headed anything.
  const shown = lines.filter(({ series }) => request.shown.includes(series));
  if (shown.length === 1 && planned.length === 1) return [shown[0].series];
  const names = (list: readonly Named[]): string => firstFew(list.map((line) => quoted(bareNameOf(line))));
  const remedy = `Name them as the data does: ${names(lines)}.`;
  throw planError(`none of its lines, ${names(planned)}, is a line of the data. ${remedy}`, 'unknown-series');
}
