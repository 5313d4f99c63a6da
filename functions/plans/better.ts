/** Whether more of a line is good news. */
import type { Identity } from '../../src';
import { fold } from '../dates/month-names';
import { overridesBySeries } from '../options/references';
import type { Request } from '../request';
import { bareNameOf } from './names';

/** 1 where higher is better, −1 where lower is, and 0 where nothing tells. */
export type Direction = number;

const anyWord = (list: string): RegExp => new RegExp(`\\b(?:${list.replace(/ /g, '|').replace(/_/g, ' ')})\\b`);

const PROFIT = anyWord(
  'profits?(?!_shar) ebi?td?a? (?<!retained_)earnings surplus gross_margin contribution_margin net_(?:\\w+_)?(?:income|result) ' +
    'operating_(?:income|result) income_before ^net$ ^result$ \\w*gewinn \\w*ergebnis resultat beneficio',
);
const INCOME = anyWord(
  'revenues? sales income turnover receipts? received earned inflows? cash_in bookings donations grants ' +
    'umsatz\\w* \\w*erlose \\w*ertrage ventes produits ingresos ventas',
);
const COST = anyWord(
  'costs? expenses? expenditures? cogs opex capex overheads? spend(?:ing)? outflows? cash_out paid loss(?:es)? ' +
    'salary salaries wages payroll bonus(?:es)? pensions? contractors? commissions? materials purchases freight ' +
    'rent utilities insurance marketing advertising travel repairs maintenance depreciation amorti[sz]ation tax(?:es)? ' +
    'refunds returns discounts bad_debts? churn \\w*kosten \\w*aufwand miete charges achats gastos costes',
);
const ENDS_AS_INCOME = /\b(?:income|revenues?|received|earned)$/;

const isProfit = (name: string): boolean => PROFIT.test(fold(name)) && !/\btax(?:es)? on\b/i.test(name);

/** `Cost of sales` and `Income tax` are costs, and `Rent received` is not. `Other income and expenses` may be either. */
function directionNamed(name: string): Direction {
  const text = fold(name);
  if (isProfit(text)) return 1;
  const [isIncome, isCost] = [INCOME.test(text), COST.test(text)];
  if (isIncome && isCost && /\band\b|[&/(]/.test(text) && /\bincome\b/.test(text)) return 0;
  return isCost && !ENDS_AS_INCOME.test(text) ? -1 : Number(isIncome);
}

const signedParts = ({ plus, minus }: Identity): [series: number, sign: number][] => [
  ...plus.map((series): [number, number] => [series, 1]),
  ...minus.map((series): [number, number] => [series, -1]),
];

/** Gives each part that has no direction yet that of its total, turned round where it is subtracted. */
function passDown(directions: Direction[], identities: readonly Identity[], total: number): void {
  for (const [part, sign] of identities.filter((each) => each.total === total).flatMap(signedParts)) {
    if (directions[part] !== 0 || directions[total] === 0) continue;
    directions[part] = sign * directions[total];
    passDown(directions, identities, part);
  }
}

/** By the nearest heading that tells, or else by the line's own name. A balance such as `Tax payable` is no cost, and only of cash is more plainly better. */
function directionByWords({ sources, observed, measures }: Request, series: number): Direction {
  if (measures[series] === 'last' || measures[series] === 'first') return Number(/\bcash\b/i.test(sources[series].name));
  const heading = [...(sources[series].path ?? [])].reverse().find((each) => directionNamed(each) !== 0);
  const direction = directionNamed(heading ?? bareNameOf(sources[series]));
  // A rebate among positive costs is still a cost, so the sign is that of the whole section.
  const section = observed.filter((_, each) => (heading === undefined ? each === series : sources[each].path?.includes(heading)));
  const size = section.reduce((sum, values) => values.reduce((part, value) => part + (value || 0), sum), 0);
  return direction < 0 && size < 0 ? 1 : direction;
}

export function directionsOf(request: Request, identities: readonly Identity[]): Direction[] {
  const { sources, table, options } = request;
  const all = [...sources.keys()];
  const directions = sources.map((source): Direction => Number(isProfit(bareNameOf(source))));
  for (const series of all) passDown(directions, identities, series);
  const totals = identities.map(({ total }) => total);
  for (const series of [...totals, ...all].filter((each) => table.series[each].derivation?.kind !== 'ratio')) {
    directions[series] ||= directionByWords(request, series);
    passDown(directions, identities, series);
  }
  for (const identity of identities) {
    const agreed = new Set(signedParts(identity).map(([part, sign]) => sign * directions[part]));
    if (agreed.size === 1) directions[identity.total] ||= [...agreed][0];
  }
  table.series.forEach(({ derivation }, series) => {
    if (derivation?.kind === 'ratio') directions[series] ||= directions[derivation.numerator];
  });
  const overrides = overridesBySeries(options, { sources, unused: [] });
  return directions.map((found, series) => {
    const better = overrides.get(series)?.better ?? options.values.better ?? 'auto';
    return { higher: 1, lower: -1, auto: found }[better];
  });
}
