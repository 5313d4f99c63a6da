/** A formula as an .xlsx file spells it, and as the grid does. */

/** Quoted text is matched too, so that it is passed over whole. The groups are a sheet's name, and any other word with what follows it. */
const TOKEN = /"[^"]*"|('(?:[^']|'')*'|[\p{L}\p{N}_.]+)!|([#$:\p{L}\p{N}_.]+)(\(?)|\[/gu;
const MARKS = /^(?:_xl(?:fn|ws|pm|l|udf)\.)+/i;
const REFERENCE_OR_CONSTANT = /^(?:[A-Z]{1,3}\d+|TRUE|FALSE|[\d.].*|.*[#$:].*)$/i;

/** Excel finds a function that is newer than 2007 only after `_xlfn.`, and two of them only after `_xlfn._xlws.`. */
const NEWER =
  `AGGREGATE ARRAYTOTEXT BYCOL BYROW CHOOSECOLS CHOOSEROWS CONCAT DAYS DROP EXPAND FORMULATEXT HSTACK IFNA IFS ISFORMULA
  ISOMITTED ISOWEEKNUM LAMBDA LET MAKEARRAY MAP MAXIFS MINIFS NUMBERVALUE PDURATION RANDARRAY REDUCE RRI SCAN SEQUENCE SHEET SHEETS
  SORTBY SWITCH TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW UNICHAR UNICODE UNIQUE VALUETOTEXT VSTACK WRAPCOLS WRAPROWS
  XLOOKUP XMATCH XOR`.split(/\s+/);
const OLDER_WITH_POINT = ['ERROR.TYPE', 'ISO.CEILING', 'NETWORKDAYS.INTL', 'WORKDAY.INTL'];

export const quotedName = (sheet: string): string => `'${sheet.replace(/'/g, "''")}'`;

/** What the grid knows. The maps give each of the file's sheets and defined names, in lower case, its name in the grid. */
export interface Vocabulary {
  sheets: Map<string, string>;
  names: Map<string, string>;
  hasFunction(name: string): boolean;
}

/** Undefined if the grid could not calculate it: it has an unknown function, or reads a table's column or another file. */
export function gridFormula(stored: string, { sheets, names, hasFunction }: Vocabulary): string | undefined {
  let known = true;
  const spilled = stored.replace(/"[^"]*"|_xlfn\.ANCHORARRAY\(([^()]*)\)/g, (text, cell) => (cell ? `${cell}#` : text));
  const formula = spilled.replace(TOKEN, (token, sheet?: string, word?: string, call?: string) => {
    if (sheet) {
      const name = sheet.replace(/^'|'$/g, '').replace(/''/g, "'");
      const inGrid = sheets.get(name.toLowerCase());
      known &&= inGrid !== undefined;
      return inGrid && inGrid !== name ? `${quotedName(inGrid)}!` : token;
    }
    known &&= token !== '[';
    if (!word) return token;
    const name = word.replace(MARKS, '').replace(/^_xldudf_SARMA_/i, 'SARMA.');
    // A call may end a range, as in A1:INDEX(…).
    if (call && !/^_xlpm/i.test(word)) known &&= hasFunction(name.replace(/.*:/, '').toUpperCase());
    return call ? name + call : (names.get(word.toLowerCase()) ?? name);
  });
  return known ? `=${formula}` : undefined;
}

function storedFunction(name: string): string {
  if (name.startsWith('SARMA.')) return `_xldudf_${name.replace('.', '_')}`;
  if (name === 'FILTER' || name === 'SORT') return `_xlfn._xlws.${name}`;
  return NEWER.includes(name) || (/^\w+\.[\w.]+$/.test(name) && !OLDER_WITH_POINT.includes(name)) ? `_xlfn.${name}` : name;
}

/** `definedNames` are in lower case. Any other name in a formula with LET or LAMBDA is one of their parameters. */
export function storedFormula(formula: string, definedNames: string[]): string {
  const hasParameters = /\b(?:LET|LAMBDA)\(/i.test(formula);
  const spelt = formula.slice(1).replace(TOKEN, (token, _sheet, word?: string, call?: string) => {
    if (!word) return token;
    if (call) return `${storedFunction(word.toUpperCase())}(`;
    return hasParameters && !REFERENCE_OR_CONSTANT.test(word) && !definedNames.includes(word.toLowerCase())
      ? `_xlpm.${word}`
      : word;
  });
  const spill = /"[^"]*"|((?:'(?:[^']|'')*'!|[\p{L}\p{N}_.]+!)?\$?[A-Z]+\$?\d+)#/gu;
  return spelt.replace(spill, (text, cell) => (cell ? `_xlfn.ANCHORARRAY(${cell})` : text));
}
