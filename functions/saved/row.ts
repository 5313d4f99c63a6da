/** One row of a saved model: `name=value` pairs, written and read as the core declares its fields. */
import type { Described, Field, Fields, FieldValue } from '../../src';
import { quoted } from '../cells';
import { damaged } from '../options/saved-rows';

/** By name, the items of each value. */
type Pairs = Record<string, readonly (number | string)[]>;

const labelOf = (name: string, { label }: Field): string =>
  label ?? name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** The names of the fields under each label. Those that share one, such as p, d and q, are written as one list. */
function byLabel(fields: Fields): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [name, field] of Object.entries(fields)) {
    const label = labelOf(name, field);
    groups.set(label, [...(groups.get(label) ?? []), name]);
  }
  return groups;
}

/** A value with no items is left out. */
export function rowText(pairs: Pairs): string {
  const itemText = (item: number | string): string => (typeof item === 'string' ? item : String(Number(item.toPrecision(15))));
  const shown = Object.entries(pairs).filter(([, items]) => items.length > 0);
  return shown.map(([name, items]) => `${name}=${items.map(itemText).join(' ')}`).join('; ');
}

/** A field that has its usual value is left out. */
export function writeFields<All extends Fields>(fields: All, object: Described<All>): Pairs {
  const record = object as Record<string, FieldValue>;
  const pairs: Pairs = {};
  for (const [label, names] of byLabel(fields)) {
    if (names.every((name) => record[name] === fields[name].usual)) continue;
    const items = names.flatMap((name) => (typeof record[name] === 'boolean' ? (record[name] ? 'yes' : 'no') : record[name]));
    pairs[label] = names.length > 1 ? [items.join()] : (items as (number | string)[]);
  }
  return pairs;
}

const numbersIn = (text: string): number[] =>
  text
    .split(/[ ,@]+/)
    .filter(Boolean)
    .map(Number);

const FLAGS = new Map([
  ['yes', true],
  ['no', false],
]);

/** Text that does not parse stays text, and so fails its field's check. */
function parse(text: string, { kind }: Field): unknown {
  if (kind === 'list') return numbersIn(text);
  if (kind === 'flag') return FLAGS.get(text) ?? text;
  return text === '' || Number.isNaN(Number(text)) ? text : Number(text);
}

export class Row {
  private readonly values: Map<string, string>;

  constructor(
    private readonly name: string,
    text: string | undefined,
  ) {
    if (text === undefined) throw damaged(`its row "${name}" is missing`);
    const pairs = text
      .toLowerCase()
      .split(';')
      .map((pair) => pair.split('=').map((side) => side.trim()));
    this.values = new Map(pairs.map(([label, value]) => [label, value ?? '']));
  }

  private fault(label: string): Error {
    const found = this.values.has(label) ? quoted(this.values.get(label)) : 'missing';
    return damaged(`"${label}" in its row "${this.name}" is ${found}`);
  }

  /** Without a usual value, the label is required. */
  text(label: string, usual?: string): string {
    const text = this.values.get(label) ?? usual;
    if (text === undefined) throw this.fault(label);
    return text;
  }

  numbers(label: string, count?: number): number[] {
    const numbers = numbersIn(this.text(label, ''));
    if (!numbers.every(Number.isFinite) || numbers.length !== (count ?? numbers.length)) throw this.fault(label);
    return numbers;
  }

  fields<All extends Fields>(fields: All): Described<All> {
    const object: Record<string, unknown> = {};
    for (const [label, names] of byLabel(fields)) {
      const text = this.values.get(label);
      const items = names.length > 1 ? text?.split(/[ ,]+/) : [text];
      if (items && items.length !== names.length) throw this.fault(label);
      names.forEach((name, i) => {
        const field = fields[name];
        const item = items?.[i];
        if (item === undefined && field.optional) return;
        object[name] = item === undefined ? (field.usual ?? parse('', field)) : parse(item, field);
        if (!field.allows(object[name])) throw this.fault(label);
      });
    }
    return object as Described<All>;
  }
}

/** A saved model's rows, by their names in lower case. */
export type RowTable = Map<string, string>;

/** The names `series 1`, `series 2` and so on, as far as they go. */
export function numbered(table: RowTable, prefix: string): string[] {
  const names: string[] = [];
  while (table.has(`${prefix} ${names.length + 1}`)) names.push(`${prefix} ${names.length + 1}`);
  return names;
}

export const rowOf = (table: RowTable, name: string): Row => new Row(name, table.get(name));
