/** Tests of stored values, which anything may have damaged. */
import { choicesIn } from '../choices/choices';

export type Stored = Record<string, unknown>;
export type Check = (value: unknown) => boolean;

export const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
export const text: Check = (value) => typeof value === 'string';
export const flag: Check = (value) => typeof value === 'boolean';
export const whole =
  (min: number, max = Infinity): Check =>
  (value) =>
    Number.isInteger(value) && Number(value) >= min && Number(value) <= max;
export const oneOf =
  (...words: string[]): Check =>
  (value) =>
    words.includes(value as string);
export const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
export const orNull =
  (check: Check): Check =>
  (value) =>
    value === null || check(value);
export const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
export const shape =
  <T>(checks: Record<keyof T, Check>): Check =>
  (value) =>
    isRecord(value) && Object.entries<Check>(checks).every(([name, check]) => check(value[name]));

/** Text whose quotes all close. */
export function isOptions(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(choicesIn(value));
  } catch {
    return false;
  }
}

/** The stored entries that pass their checks, and the defaults for the rest. */
export function sound<T extends object>(defaults: T, checks: Record<keyof T, Check>, stored: Stored): T {
  const passed = Object.entries<Check>(checks).flatMap(([key, check]) => (check(stored[key]) ? [[key, stored[key]]] : []));
  return { ...defaults, ...Object.fromEntries(passed) };
}
