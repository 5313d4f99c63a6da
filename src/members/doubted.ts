/** A member with an input that is only an estimate. Its forecast is linear in that input, so a second binding shows the effect. */
import { dot, sequence } from '../base/arrays';
import { lazy } from '../base/lazy';
import { correlatorOver } from './correlator';
import type { Member, RowViews } from './member';

/** Paths are exact within this many rows. */
const MEMORY = 200;

/**
 * `moved` is the member with an input one standard deviation higher. The gap l between their means is the loading of one more
 * independent shock, so the covariance D R D becomes D R D + l lᵀ.
 */
export function withDoubtOf(member: Member, moved: Member, series: number, origin: number): Member {
  const parts = lazy(() => {
    const [own, other] = [member.unknown(0), moved.unknown(0)];
    const loading = own.mean.map((mean, row) => (row < origin ? 0 : other.mean[row] - mean || 0));
    return { own: own.deviation, loading, total: own.deviation.map((deviation, row) => Math.hypot(deviation, loading[row])) };
  });
  const correlated: Member['correlated'] = (rows, a) => {
    const { own, loading, total } = parts();
    const [kept, added] = [own, loading].map((part) => Float64Array.from(rows, (row) => part[row] / total[row] || 0));
    const shared = dot(added, a);
    return member
      .correlated(
        rows,
        a.map((weight, i) => weight * kept[i]),
      )
      .map((product, i) => product * kept[i] + shared * added[i]);
  };
  return {
    ...member,
    correlated,
    unknown(from): RowViews {
      const views = member.unknown(from);
      return { ...views, deviation: views.deviation.map((deviation, row) => Math.hypot(deviation, parts().loading[row])) };
    },
    scorer(shocks) {
      const correlate = correlatorOver(sequence(origin, origin + shocks.horizon - 1), correlated, MEMORY);
      return (path, scores) => correlate(shocks.of(series, path), scores);
    },
  };
}
