/** The members of a series that has ended. */
import { floats } from '../base/arrays';
import { certainMember, type Member, type RowViews } from './member';

/** From the origin on, the member keeps only its spread. */
function atZero(member: Member, origin: number, share: number): Member {
  function unknown(from: number): RowViews {
    const { mean, deviation, offset } = member.unknown(from);
    const size = (row: number): number => (member.log ? Math.exp(mean[row]) : mean[row]);
    return {
      mean: mean.map((_, row) => (row < origin ? size(row) + (offset?.[row] ?? 0) : 0)),
      deviation: deviation.map((own, row) => (member.log ? own * size(row) : own)),
    };
  }
  return { ...member, weight: share * member.weight, log: false, pointIsMean: false, unknown };
}

/** With the chance `revival` the series stirs again, by as much as it used to vary. Otherwise it stays at 0. */
export function endedMembers(members: readonly Member[], origin: number, rows: number, revival: number): Member[] {
  const stirring = members.map((member) => atZero(member, origin, revival));
  return revival < 1 ? [certainMember(1 - revival, floats(rows).fill(NaN, 0, origin)), ...stirring] : stirring;
}
