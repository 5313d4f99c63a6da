import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext, type Context } from 'node:vm';

/** Evaluates a project's `.js` files in name order, in a scope that holds nothing but `globals`, and returns that scope. */
export function loadAppsScript(folder: string, globals: object = {}): Context {
  const scope = createContext({ ...globals });
  for (const filename of readdirSync(folder)
    .filter((name) => name.endsWith('.js'))
    .sort()) {
    runInContext(readFileSync(join(folder, filename), 'utf8'), scope, { filename });
  }
  return scope;
}

/** `Utilities.formatDate`, for patterns made of yyyy, MM, dd, HH, mm and ss. */
export function formatDate(date: Date, timeZone: string, pattern: string): string {
  const [day, time] = date.toLocaleString('sv-SE', { timeZone }).split(' ');
  const [yyyy, MM, dd] = day.split('-');
  const [HH, mm, ss] = time.split(':');
  const fields: Record<string, string> = { yyyy, MM, dd, HH, mm, ss };
  return pattern.replace(/[a-z]+/gi, (field) => {
    if (!(field in fields)) throw new Error(`The fake formatDate does not know "${field}".`);
    return fields[field];
  });
}
