import { readRequest } from '../../functions';
import { NOTES } from '../../functions/formulas';
import { actionWords } from '../../taskpane/ui/option-words';
import { translate } from '../../taskpane/ui/translate';
import { coverageSentence, tableSentence, usualHoldout, verdict } from '../../taskpane/ui/trust/verdict';
import { chanceText, growthText, parseAmount } from '../../taskpane/ui/words';
import { CASE_NAMES, readCase } from '../support/cases';

/** The range starts in C5. */
const sheet = {
  range: { row: 4, column: 2, rows: 40, columns: 2 },
  formats: Array(40).fill(['mmm yyyy', '#,##0']),
  date1904: false,
};

function refusal(rows, options = '') {
  try {
    readRequest(rows, options);
  } catch (error) {
    return error;
  }
  throw new Error('The range was read.');
}

const monthly = (...values) => values.map((value, month) => [`2024-0${month + 1}`, value]);

test.each([
  ['a dash', monthly(1, '-', 3, 7), ['dash=zero', 'dash=missing']],
  ['a repeated period', [...monthly(1, 2, 5, 7), ['2024-04', 9]], ['duplicates=sum', 'duplicates=mean']],
  ['numbers that read two ways', monthly('1,234', '1,250', '1,261', '1,300'), ['decimal=point', 'decimal=comma']],
])('the reader’s refusal of %s gives buttons that settle it, and no options text', (_name, rows, expected) => {
  const error = refusal(rows);
  expect(error.offers).toEqual(expected);
  for (const answer of expected) expect(readRequest(rows, answer).table.origin).toBe(4);
  expect(translate(error.message, sheet, expected)).not.toMatch(/=|^data:/);
});

test('places become the sheet’s, while the user’s own text is left alone', () => {
  const error = refusal(monthly(1, 'row 1 dash=zero', 3, 7, 8, 9));
  expect(translate(error.message, sheet, ['dash=zero'])).toMatch(/^Cell D6 holds "row 1 dash=zero"/);
  expect(translate('Left out: rows 14, 27 and 3 more; column 2.', sheet)).toBe('Left out: rows 18, 31 and 3 more; column D.');
});

test('a date is not quoted as its serial number, and an amount stays as it is', () => {
  expect(translate('data: no calendar fits (row 4, column 1 holds "44931"), and row 4, column 2 holds "44931".', sheet)).toMatch(
    /\(cell C8 holds (Jan 5,|5 Jan) 2023\), and cell D8 holds "44931"/,
  );
});

test('no refusal or note on the hard cases gives advice that only a formula could follow', () => {
  const said = CASE_NAMES.flatMap((name) => {
    try {
      return NOTES(readCase(name), 'p=0; q=0')
        .slice(1)
        .map((row) => translate(row.at(-2), sheet, [row.at(-1)].filter(Boolean)));
    } catch (error) {
      return translate(error.message, sheet, error.offers);
    }
  });
  expect(said.length).toBeGreaterThan(CASE_NAMES.length);
  expect(said.filter((text) => /\w=\S|regressor|\boptions?\b/.test(text))).toEqual([]);
});

test.each([
  ["'R&D; misc.'.keep=2020-03..2020-05", 'Keep Mar 2020 to May 2020 as it is'],
  ['Legal.blank=zero', 'Count blanks as zero'],
  ['every=month', 'Add up by month'],
  ['every=month; measure=last', 'Take the last value by month'],
  ['every=week; group=Region', 'Add up by week and Region'],
  ['totals=keep', 'Keep it'],
  ['period=4', 'Model a season of 4'],
])('the button for %s reads "%s"', (option, action) => {
  expect(actionWords(option)).toBe(action);
});

test.each([
  ['1,250,000', 'en-US', 1_250_000],
  ['1.250.000,5', 'de-DE', 1_250_000.5],
  ['1 250 000', 'fr-FR', 1_250_000],
  ['12,50,000', 'en-IN', 1_250_000],
  ['$1.1m', 'en-US', 1_100_000],
  ['900K', 'en-US', 900_000],
  ['(300)', 'en-US', -300],
  ['.5', 'en-US', 0.5],
  ['1,25', 'en-US', undefined],
  ['1.25', 'de-DE', undefined],
  ['0,125', 'en-US', undefined],
  ['soon', 'en-US', undefined],
])('a budget of %s in %s is %s', (text, locale, amount) => {
  expect(parseAmount(text, false, locale)).toBe(amount);
});

test('a budget for a share is in per cent, with or without the sign', () => {
  expect(['12.5', '12.5%'].map((text) => parseAmount(text, true, 'en-US'))).toEqual([0.125, 0.125]);
});

test('a chance is never certain, and no growth has no sign', () => {
  expect([0, 0.42, 1].map(chanceText)).toEqual(['<1%', '42%', '>99%']);
  expect([0.042, -1.2, -0.0001].map(growthText)).toEqual(['+4.2%', '−120%', '0.0%']);
});

describe('a backtest', () => {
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
    [120, 12, 36],
    [120, 1, 12],
    [44, 12, 20],
    [20, 12, 5],
  ])('of %s periods for a horizon of %s withholds %s', (periods, horizon, holdout) => {
    expect(usualHoldout(periods, horizon)).toBe(holdout);
  });

  test.each([
    [6, 20, 8, '25% less error than a naive forecast', 'from 12 months before missed by 8'],
    [9, 20, 8, 'A naive forecast did better', 'with caution'],
    [10.2, 10, null, 'About as good as a naive forecast', 'the last value missed by 10'],
    [1e-12, 0, 0, 'About as good as a naive forecast', 'up to 3 months ahead'],
    [null, null, null, 'Nothing to compare', 'too few values'],
  ])('has a verdict on errors of %s against %s and %s', (model, naive, seasonal, title, words) => {
    expect(verdict(backtest(model, naive, seasonal), 3, 'month', { value: String })).toMatchObject({
      title,
      text: expect.stringContaining(words),
    });
  });

  test('counts the wins of a table', () => {
    const table = [backtest(6, 20, 8), backtest(1, 2, 3), backtest(9, 20, 8), backtest(null, null, null)];
    expect(tableSentence(table)).toMatch(/on 2 series, matched them on 0 and lost on 1/);
  });

  test('counts the observed values as covered, and one miss is no alarm', () => {
    expect(coverageSentence(backtest(1, 2, 3, 0.75))).toBe('The 95% range held 3 of 4 values.');
    expect(coverageSentence(backtest(1, 2, 3, 0.5))).toContain('too narrow');
  });
});
