import { readRequest } from '../../functions';
import { answersIn, translate } from '../../taskpane/ui/translate';
import { coverageSentence, verdict } from '../../taskpane/ui/words';

/** The range starts in C5. */
const range = { row: 4, column: 2, rows: 40, columns: 2 };

function refusal(rows, options = '') {
  try {
    readRequest(rows, options);
  } catch (error) {
    return error.message;
  }
  throw new Error('The range was read.');
}

const monthly = (...values) => values.map((value, month) => [`2024-0${month + 1}`, value]);

test.each([
  ['a dash', monthly(1, '-', 3, 7), ['dash=zero', 'dash=missing']],
  ['a repeated period', [...monthly(1, 2, 5, 7), ['2024-04', 9]], ['duplicates=sum', 'duplicates=mean']],
  ['numbers that read two ways', monthly('1,234', '1,250', '1,261', '1,300'), ['decimal=point', 'decimal=comma']],
])('the reader’s refusal of %s gives buttons that settle it, and no options text', (_name, rows, expected) => {
  const message = refusal(rows);
  const answers = answersIn(message).map(({ name, word }) => `${name}=${word}`);
  expect(answers).toEqual(expected);
  for (const answer of answers) expect(readRequest(rows, answer).table.origin).toBe(4);
  expect(translate(message, range, true)).not.toMatch(/=|^data:/);
});

test('places become the sheet’s, while the user’s own text is left alone', () => {
  const message = refusal(monthly(1, 'row 1 dash=zero', 3, 7, 8, 9));
  expect(translate(message, range)).toMatch(/^Cell D6 holds "row 1 dash=zero"/);
  expect(answersIn(message)).toEqual([]);
  expect(translate('Left out: rows 14, 27 and 3 more; column 2.', range)).toBe('Left out: rows 18, 31 and 3 more; column D.');
});

describe('the verdict on a backtest', () => {
  const backtest = (model, naive, seasonal, coverage = 1) => ({
    actual: [100, null, 120, 130, 140],
    period: 12,
    scores: [
      { method: 'SARMA', mae: model, coverage },
      { method: 'Naive', mae: naive },
      { method: 'Seasonal naive', mae: seasonal },
    ],
  });

  test.each([
    [6, 20, 8, '25% less error than a naive forecast', 'from 12 months before missed by 8'],
    [9, 20, 8, 'A naive forecast did better', 'with caution'],
    [10.2, 10, null, 'About as good as a naive forecast', 'the month before missed by 10'],
    [1e-12, 0, 0, 'About as good as a naive forecast', 'the last 5 months'],
    [null, null, null, 'Nothing to compare', 'too few values'],
  ])('for errors of %s against %s and %s', (model, naive, seasonal, title, words) => {
    expect(verdict(backtest(model, naive, seasonal), 'month', { value: String })).toMatchObject({
      title,
      text: expect.stringContaining(words),
    });
  });

  test('coverage counts the observed values, and one miss is no alarm', () => {
    expect(coverageSentence(backtest(1, 2, 3, 0.75))).toBe('3 of 4 values fell within the 95% range.');
    expect(coverageSentence(backtest(1, 2, 3, 0.5))).toContain('too narrow');
  });
});
