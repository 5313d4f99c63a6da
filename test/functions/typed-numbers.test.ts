import { typedNumber } from '../../functions';
import { ODDS } from '../../functions/formulas';
import { headed, sales } from './support';

const WALK = 'p=0; q=0; d=1';
const VALUES = sales(36, 1, 4000);
const written = (locale) => headed(VALUES.map((value) => value.toLocaleString(locale)));
const usual = Math.round(VALUES[35]);

test.each(['de-DE', 'en-US'])('a threshold is read as the data is, in %s', (locale) => {
  const [[asText, asNumber]] = ODDS(written(locale), [[usual.toLocaleString(locale), usual]], null, WALK);
  expect([asText, asText > 0.1 && asText < 0.9]).toEqual([asNumber, true]);
});

test("a threshold's own decimal mark comes before the data's", () => {
  const [[asText, asNumber]] = ODDS(written('de-DE'), [[`${usual}.5`, usual + 0.5]], null, WALK);
  expect(asText).toBe(asNumber);
});

test.each([
  ['1,250,000', 'point', 1_250_000],
  ['1.250.000,5', 'comma', 1_250_000.5],
  ['1 250 000', 'comma', 1_250_000],
  ['$1.1m', 'point', 1_100_000],
  ['3M', 'point', 3_000_000],
  ['(2 b)', 'point', -2e9],
  ['900K', 'point', 900_000],
  ['.5', 'point', 0.5],
  ['12,5%', 'comma', 0.125],
  ['1,25', 'point', null],
  ['1.25', 'comma', null],
  ['0,125', 'point', null],
  ['soon', 'point', null],
])('%s with a decimal %s is %s', (text, mark, value) => {
  expect(typedNumber(text, mark)).toBe(value);
});
