/** The kinds of field that a model has. A declaration gives a field its type, its check and its place in a saved model. */

export type FieldValue = number | boolean | string | number[];

export interface Field<Value = FieldValue> {
  kind: 'number' | 'flag' | 'word' | 'list' | 'number or word';
  allows(value: unknown): value is Value;
  /** Its name in a saved model, where that is not its name in lower case with spaces. Fields that share a name form a list. */
  label?: string;
  /** The value that a saved model leaves out. */
  usual?: FieldValue;
  /** Set for a field that released models lack. Absent, it has no effect; present, it needs the format `sarma/2`. */
  optional?: boolean;
  /** Set for an optional field that needs the format `sarma/3`. */
  third?: boolean;
}

export type Fields = Record<string, Field>;

type Details = Pick<Field, 'label' | 'usual'>;
type ValueOf<Declared> = Declared extends { allows(value: unknown): value is infer Value } ? Value : never;

/** The object that these declarations describe. */
export type Described<All> = {
  [Name in keyof All as All[Name] extends { optional: true } ? never : Name]: ValueOf<All[Name]>;
} & {
  [Name in keyof All as All[Name] extends { optional: true } ? Name : never]?: ValueOf<All[Name]>;
};

/** Products of a few such numbers stay within double precision. */
export const LARGEST_COEFFICIENT = 1e100;

const isBetween = (value: unknown, min: number, max: number): value is number =>
  typeof value === 'number' && value >= min && value <= max;

export function number(min: number, max: number, details?: Details): Field<number> {
  return { kind: 'number', allows: (value): value is number => isBetween(value, min, max), ...details };
}

export function whole(min: number, max: number, details?: Details): Field<number> {
  return {
    kind: 'number',
    allows: (value): value is number => isBetween(value, min, max) && Number.isInteger(value),
    ...details,
  };
}

export function flag(details?: Details): Field<boolean> {
  return { kind: 'flag', allows: (value): value is boolean => typeof value === 'boolean', ...details };
}

export function word<const Word extends string>(words: readonly Word[], details?: Details): Field<Word> {
  return { kind: 'word', allows: (value): value is Word => words.includes(value as Word), ...details };
}

export function list(largest: number): Field<number[]> {
  const allows = (value: unknown): value is number[] =>
    Array.isArray(value) && value.every((entry) => isBetween(entry, -largest, largest));
  return { kind: 'list', allows };
}

export function numberOr<const Word extends string>(alternative: Word): Field<number | Word> {
  return { kind: 'number or word', allows: (value): value is number | Word => value === alternative || Number.isFinite(value) };
}

export function optional<Value>(field: Field<Value>): Field<Value> & { optional: true } {
  return { ...field, optional: true };
}

export function third<Value>(field: Field<Value>): Field<Value> & { optional: true } {
  return { ...optional(field), third: true };
}

/** The first field that the object lacks or holds wrongly. */
export function faultyField(fields: Fields, object: object): string | undefined {
  return Object.keys(fields).find((name) => {
    const value = (object as Record<string, unknown>)[name];
    return !(value === undefined && fields[name].optional) && !fields[name].allows(value);
  });
}

/** The declared fields of an object, without any others that it has. */
export function declaredPart<All extends Fields>(fields: All, object: Described<All>): Described<All> {
  const entries = Object.entries(object).filter(([name, value]) => name in fields && value !== undefined);
  return Object.fromEntries(entries) as Described<All>;
}
