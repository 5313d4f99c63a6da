import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');

export const readSource = (path: string): string => readFileSync(join(ROOT, path), 'utf8');

export const VERSION: string = JSON.parse(readSource('package.json')).version;

export function write(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

export interface BuildSettings {
  /** The folder that stands for `dist/`. */
  out: string;
  /** Where the site will be served, ending in a slash. */
  baseUrl: string;
}

/** The add-in, the playground and the help pages are one static site. */
export const siteFolder = (out: string): string => join(out, 'excel');

/** For HTML and XML alike. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
