/**
 * Simulated futures of the sources. Path k of every series belongs to one future: the series share its tail, and their shocks and their
 * choices of member are correlated as their past errors were. Blended lines are then tied as their forecasts are.
 */
import { floats, sequence, sum } from '../base/arrays';
import { valueAt } from '../base/mixture';
import { checkpoint } from '../base/watch';
import type { Voice } from '../members/member';
import { needsTying, rowTier, type Group } from './blend';
import { drawnCell } from './cell';
import type { PathShocks } from './shocks';
import { componentAt, usableVoices, withinLimits, type Source } from './source';

/** Members are ranked by their forecasts of this many rows, whatever the horizon. A future that is drawn from reaches at least as far. */
export const RANKING_ROWS = 12;

/** The item whose share of the weights holds this probability. */
function pick<Item extends { weight: number }>(items: readonly Item[], probability: number): Item {
  let share = 0;
  for (const item of items) {
    share += item.weight;
    if (probability < share) return item;
  }
  return items[items.length - 1];
}

/** Lowest forecast first, so that series that move together tend to take their low members together. Rounding breaks no tie. */
export function ranked(source: Source): Voice[] {
  const rows = sequence(source.origin, Math.min(source.min.length, source.origin + RANKING_ROWS) - 1);
  const heights = usableVoices(source).map((voice) => ({
    voice,
    height: Math.fround(sum(rows.map((row) => valueAt(componentAt(source, voice, row, 1), 0) || 0))),
  }));
  return heights.sort((a, b) => a.height - b.height).map(({ voice }) => voice);
}

/** By step, then by path. */
function drawSource(source: Source, shocks: PathShocks): Float64Array[] {
  const { line, origin, point } = source;
  const { horizon, count } = shocks;
  const rows = sequence(origin, origin + horizon - 1);
  const drawn = rows.map((row) => floats(count).fill(point[row]));
  const voices = ranked(source);
  const chosen = sequence(0, count - 1).map((path) => pick(voices, shocks.memberChance(line.series, path)));
  const scores = floats(horizon);
  const inDoubt = sequence(0, horizon - 1).filter((step) => !drawnCell(source, origin + step).drawn?.certain);

  for (const voice of voices.filter((candidate) => chosen.includes(candidate))) {
    const score = voice.member.scorer(shocks);
    checkpoint();
    const components = rows.map((row) => componentAt(source, voice, row, 1));
    for (let path = 0; path < count; path++) {
      if (chosen[path] !== voice) continue;
      score(path, scores);
      const { scale } = pick(voice.member.tails, shocks.tailChance(path));
      for (const step of inDoubt)
        drawn[step][path] = withinLimits(source, origin + step, valueAt(components[step], scale * scores[step] || 0));
    }
  }
  return drawn;
}

/** For each source of the group, by step and then by path. */
export function drawGroup(group: Group, shocks: PathShocks): Float64Array[][] {
  const drawn = group.sources.map((source) => drawSource(source, shocks));
  for (let step = 0; step < shocks.horizon && needsTying(group); step++) {
    const tie = rowTier(group, group.frame.origin + step);
    checkpoint();
    for (let path = 0; path < shocks.count; path++) {
      const at = (when: number): number[] => drawn.map((own) => own[when][path]);
      tie(at(step), step > 0 ? at(step - 1) : null).figures.forEach((figure, i) => (drawn[i][step][path] = figure));
    }
  }
  return drawn;
}
