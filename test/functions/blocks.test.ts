import fc from 'fast-check';
import { readRequest } from '../../functions';
import { blockAt } from '../../functions/answers/blocks';
import { runOf } from '../../functions/answers/odds';
import { dated, month, monthDate, sequence } from './support';

const day = (i) => new Date(Date.UTC(2020, 0, 6 + i));
const ALL_SIZES = ['year', 'half', 'quarter', 'month', 1, 4];

/** The label of row `i`, and the blocks that such rows can fill. */
const CALENDARS = [
  [month, ALL_SIZES],
  [(i) => monthDate(i + 1, 0), ALL_SIZES],
  [(i) => monthDate(3 * i + 2, 0), ['year', 'half', 1, 4]],
  [(i) => day(7 * i + 5), ALL_SIZES],
  [(i) => day(14 * i), ALL_SIZES],
  [(i) => day(7 * Math.floor(i / 5) + (i % 5)), ALL_SIZES],
  [day, ALL_SIZES],
];

test('blocks follow one another without a gap, and ODDS finds each by its name', () => {
  const cases = fc.record({
    calendar: fc.constantFrom(...CALENDARS),
    size: fc.nat(5),
    start: fc.nat(400),
    length: fc.integer({ min: 30, max: 60 }),
    yearEnd: fc.integer({ min: 1, max: 12 }),
  });
  const property = fc.property(cases, ({ calendar: [labelOf, sizes], size, start, length, yearEnd }) => {
    const values = sequence(length, (i) => 500 + ((i * i) % 11));
    const request = readRequest(
      dated(values, (i) => labelOf(start + i)),
      `yearend=${yearEnd}`,
    );
    const blocks = sequence(4, (offset) => blockAt(request, sizes[size % sizes.length], offset));
    expect([blocks[0].from <= length, length <= blocks[0].to]).toEqual([true, true]);
    blocks.slice(1).forEach(({ from, to, when }, i) => {
      expect(from).toBe(blocks[i].to + 1);
      expect([when, runOf(request, when)]).toEqual([when, { from, to }]);
    });
  });
  fc.assert(property, { seed: 14, numRuns: 200 });
});
