import { COMPARE, EXTEND } from '../../functions/formulas';
import { ASSUMPTIONS_HELP } from '../../functions/help';
import { codeIn, tablesIn } from '../docs/examples';

test("the reference's worked example gives the results that it shows", () => {
  const example = ASSUMPTIONS_HELP.split('### A worked example')[1];
  const [statement, known, extended, budget, compared] = tablesIn(example);
  const naive = codeIn(example).find((code) => code.startsWith('p='));
  const shown = (rows) => rows.map((row) => row.map((cell) => String(typeof cell === 'number' ? Number(cell.toFixed(2)) : cell)));
  expect(shown(EXTEND(statement, null, naive, known))).toEqual(extended);
  expect(shown(COMPARE(statement, budget, null, naive, known))).toEqual(compared);
});
