import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, Script, type Context } from 'node:vm';

/** A context reads its globals through a slow proxy, which a lexical binding of the same name goes round. */
const QUICK_GLOBALS = new Script('const { Math, Number, Array, Object, Float64Array, Map, Set } = globalThis;');

const compiled = new Map<string, Script>();

/** Evaluates a project's `.js` files in name order, in a scope that holds nothing but `globals`, and returns that scope. */
export function loadAppsScript(folder: string, globals: object = {}): Context {
  const scope = createContext({ ...globals });
  QUICK_GLOBALS.runInContext(scope);
  const files = readdirSync(folder).filter((name) => name.endsWith('.js'));
  for (const filename of files.sort()) {
    const source = readFileSync(join(folder, filename), 'utf8');
    if (!compiled.has(source)) compiled.set(source, new Script(source, { filename }));
    compiled.get(source)?.runInContext(scope);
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
