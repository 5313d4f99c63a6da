/**
 * Which line of a relation is its total. The numbers cannot tell "All regions, North, South" from "Revenue, Costs, Profit", and it
 * matters, since a profit may turn negative and a region may not. So the names and the lines above decide.
 */
import { moments } from '../base/arrays';
import type { Relation, SignedLine } from './total-evidence';
import { partsOf, type Identity } from '../stored/identity';
import type { Line } from './total-lines';

const RESULT =
  /profit|margin|marge|margen|ebit|earnings|result|surplus|deficit|contribution|balance|gewinn|ergebnis|b[eé]n[eé]fic|\b(net|loss|gp|pbt|pat|saldo|solde|operating income|cash ?flow)\b/i;
const COST = /cost|kost|co[uû]t|expen|spend|outflow|import|deduct|refund|discount|\b(cogs|opex|tax|taxes|less|returns)\b/i;

/** Names that are a bottom line wherever they stand, and names for what one is left of. */
const PROFIT =
  /^(?!.*\b(retained|on)\b).*(profit|ebit|earnings|surplus|gewinn|b[eé]n[eé]fice|\b(net|operating) (income|result)|^net$)/i;
const INCOME = /^(?!.*total).*(revenue|sales|turnover|income|umsatz)/i;

/** The bottom line among the terms, where the names make that plain whatever their order. */
function plainResult(terms: readonly SignedLine[]): SignedLine | undefined {
  const profits = terms.filter(({ line }) => PROFIT.test(line.name));
  const beside = (term: SignedLine, side: number): string[] =>
    terms.filter((other) => other !== term && other.sign === side * term.sign).map(({ line }) => line.name);
  const isLeftOver = (term: SignedLine): boolean => beside(term, 1).some((name) => COST.test(name) && !PROFIT.test(name));
  if (profits.length !== 1) return profits.filter(isLeftOver).length === 1 ? profits.find(isLeftOver) : undefined;
  const [profit] = profits;
  return beside(profit, 1).length === 0 || isLeftOver(profit) || beside(profit, -1).every((name) => INCOME.test(name))
    ? profit
    : undefined;
}

/** Whether "first = the others" is better read as "last = first − the rest". */
function readsAsDifference([first, ...others]: readonly Line[], known: readonly Identity[]): boolean {
  const last = others[others.length - 1];
  const between = others.slice(0, -1);
  const is = (kind: RegExp) => (line: Line) => kind.test(line.name);
  if (between.length === 0) return true;
  if (is(RESULT)(last) && !between.every(is(RESULT))) return true;
  if (between.every(is(COST)) && ![first, last].some(is(COST))) return true;
  const addsUpLinesAbove = known.some(
    (identity) => identity.total === first.series && partsOf(identity).every((part) => part < first.series),
  );
  return addsUpLinesAbove && between.length === 1 && last.series > first.series;
}

export function oriented({ terms: unordered }: Relation, known: readonly Identity[]): Identity {
  const terms = unordered.slice().sort((a, b) => a.line.series - b.line.series);
  const last = terms[terms.length - 1];
  // Where the lines add up to zero, as debits and credits do, their own signs tell the two sides apart.
  const addsToZero = terms.every(({ sign }) => sign === last.sign);
  const sideOf = ({ line, sign }: SignedLine): number => (addsToZero ? Math.sign(moments(line.values).mean) : sign);
  const opposite = terms.filter((term) => sideOf(term) !== sideOf(last));
  const lines = terms.map(({ line }) => line);
  // A line that stands alone on its side is the sum of the others, unless the last reads as a result.
  const standsAlone = opposite.length === 1;
  const lastIsResult = opposite[0] === terms[0] ? readsAsDifference(lines, known) : RESULT.test(last.line.name);
  const named = terms.length > 2 ? plainResult(terms) : undefined;
  const isFree = named !== undefined && !known.some((identity) => identity.total === named.line.series);
  const total = isFree ? named : standsAlone && !lastIsResult ? opposite[0] : last;
  const withSign = (sign: number): number[] =>
    terms.filter((term) => term !== total && term.sign === sign).map(({ line }) => line.series);
  return { total: total.line.series, plus: withSign(-total.sign), minus: withSign(total.sign) };
}
