/** What headers and row labels say, in the languages that the reader knows. */
import { fold } from '../dates/month-names';

const anyOf = (list: string): RegExp => new RegExp(`^(?:${list.replace(/ /g, '|')})$`);

function wordsOf(text: string): string[] {
  const start = text.slice(0, 200);
  const spaced = start.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/\(.*\)/, '');
  return fold(spaced).match(/[\p{L}#]+/gu) ?? [];
}

const UNITS = {
  year: anyOf('years? yr yyyy fy jahr annee ano anno jaar rok vuosi exercice geschaftsjahr'),
  quarter: anyOf('quarters? qtr quartal trimestre kwartaal kvartal'),
  month: anyOf('months? mth monat mois mes mese maand manad maned miesiac kuukausi'),
  week: anyOf('weeks? wk kw woche semaine semana settimana'),
  day: anyOf('day tag jour dia giorno dag'),
  date: anyOf('dates? dt ds .*datum fecha dato datetime timestamp yyyymm yyyymmdd yearmonth ym'),
  period: anyOf('periods? periode periodo perioden zeit zeitraum time'),
  counter: anyOf('t index idx no nr # obs step'),
};
export type TimeUnit = keyof typeof UNITS;

const QUALIFIER = anyOf(
  'of the de du as end ending ended start beginning ref reference observation fiscal calendar reporting id key number',
);

/** The unit of time that a header names, as `Month ending` and `REF_DATE` do and `Sales per month` does not. */
export function timeUnitOf(header: string): TimeUnit | null {
  const words = wordsOf(header).filter((word) => !QUALIFIER.test(word));
  const units = words.map((word) => (Object.keys(UNITS) as TimeUnit[]).find((unit) => UNITS[unit].test(word)));
  if (units[units.length - 1] === 'date' && !words.includes('to')) return 'date';
  if (units.length === 0 || units.includes(undefined)) return null;
  return new Set(units).size === 1 ? (units[0] ?? null) : 'period';
}

const MEASURE = anyOf(
  'sales revenues? turnover income profits? costs? expenses? prices? amounts? values? units? quantity qty volume demand orders ' +
    'balance stock inventory count headcount staff employees customers users visits subscribers population output production ' +
    'total spend budget cash gdp umsatz kosten preis menge wert ventes prix montant ventas precio importe vendite',
);

/** Whether a header names something measured, which is no date however its numbers look. */
export function namesAMeasure(header: string): boolean {
  return timeUnitOf(header) === null && wordsOf(header).some((word) => MEASURE.test(word));
}

const TOTAL = anyOf(
  '(?:sub|grand)?totals? sum average avg mean median min max minimum maximum count ytd qtd ltm ttm annual cumulative ' +
    '.*summe gesamt.* insgesamt zusammen .*durchschnitt .*mittel(?:wert)? .*ergebnis somme moyenne ensemble cumul totale totales suma ' +
    'promedio media soma totaal gemiddelde summa totalt razem yhteensa итого всего',
);

/** Whether a label marks a total, subtotal or average. `M13` and `Q05` are the annual averages of the US BLS. */
export function namesATotal(label: string): boolean {
  return /(?:^|[^a-z])(?:M13|Q05|S03)$|^(?:FY|(?:full )?year)$/i.test(label) || wordsOf(label).some((word) => TOTAL.test(word));
}

const DETAIL = anyOf(
  'units? preunit unite einheit unidad sources? notes? release frequency scale currency cdid dataset codes? updated? ' +
    'published remarks? mnemonic ticker idbank weights? gewichte? ponderations? ponderacion',
);

/** Whether a label introduces a line about the series, such as its unit or source, and not its name. */
export function namesADetail(label: string): boolean {
  return label.endsWith(':') || wordsOf(label).some((word) => DETAIL.test(word));
}

/** Whether a header cell is only a unit, such as `(EUR m)`, `%` or `2020=100`. */
export function isUnit(text: string): boolean {
  return /^[([].*[)\]]$|^in |= ?100|^(?:[$€£%]|USD|EUR|GBP|CHF|'?000s?|k|m|mn|bn|mio\.?|thousands?|millions?|percent| )+$/i.test(
    text,
  );
}

const REMARK = anyOf(
  'notes? footnotes? comments? remarks? flags? status symbol conf bemerkung(?:en)? kommentar commentaires? notas?',
);

/** Whether a header names a column of remarks, where a number is only a footnote's. */
export function namesRemarks(header: string): boolean {
  return wordsOf(header).some((word) => REMARK.test(word));
}

const CODE = anyOf(
  'ids? codes? key ref reference sku unit uom decimals mult multiplier scalar vector coordinate dguid flags? status',
);

/** Whether a header names a column of codes, as `UOM_ID`, `Unit code`, `Flag` and `Decimals` do, and `Cost per unit` does not. */
export function namesACode(header: string): boolean {
  const words = wordsOf(header);
  return header === 'BASE_PER' || (CODE.test(words[words.length - 1] ?? '') && !words.includes('per') && !/\//.test(header));
}

/** Whether a header names the number that a statistics office gives a whole series. It means nothing to a reader. */
export const namesASeriesNumber = (header: string): boolean => /^(?:vector|coordinate|dguid|(?:series[ _]?)?key)$/i.test(header);

const ENTITY = anyOf(
  'no nr num number # store shop branch dept department cent(?:er|re) account customer client vendor supplier product item region ' +
    'order invoice document doc voucher transaction line zip postcode (?:tele)?phone ean gtin isbn konto kostenstelle beleg .*nummer',
);

/** Whether a header names a thing that has a number in a ledger: `Store`, `Cost centre`, `Invoice no`. */
export function namesAnEntity(header: string): boolean {
  const words = wordsOf(header);
  const isMeasured = words.some((word) => /^(?:per|by|in|total|domestic|national|current)$/.test(word));
  return ENTITY.test(words[words.length - 1] ?? '') && !isMeasured;
}

/** Whether a header names the moment of an event, as `Date of order`, `created_at` and `Posted` do. */
export function namesAMoment(header: string): boolean {
  const words = wordsOf(header).join(' ');
  return /^date | (?:at|on)$|^(?:created|posted|ordered|booked)$/.test(words);
}

const WHOLE = anyOf('(?:grand)?total(?:e|es|t)? totaal overall all alle tous todos .*summe gesamt.* insgesamt ensemble');

/** Whether a label stands for all of the others, as `Total`, `All regions` and SDMX's `_T` do. */
export function namesTheWhole(label: string): boolean {
  const words = wordsOf(label);
  return label === '_T' || (words.some((word) => WHOLE.test(word)) && !words.includes('other'));
}

/** Text such as `CP01`, `v5236` or `DE_X`: one word, with a digit or an underscore. */
export const looksLikeACode = (text: string): boolean => /^[\w.:-]+$/.test(text) && /[\d_]/.test(text);
