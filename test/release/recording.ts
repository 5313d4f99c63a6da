/** What the recording scripts share. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const DIGITS = 11;

export const rounded = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(DIGITS)) : value);

/** One entry a line, so that a change shows plainly in a diff. */
export function writeFixture(path, entries, replacer = undefined) {
  const lines = entries.map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value, replacer)}`);
  writeFileSync(path, `{\n${lines.join(',\n')}\n}\n`);
}

/** Imports files of a checkout, which must be the release as it was committed. */
export function loaderOf(checkout, release) {
  if (!checkout) throw new Error(`Give the folder of a checkout of ${release}.`);
  const git = (...args) => execFileSync('git', ['--no-optional-locks', '-C', checkout, ...args], { encoding: 'utf8' });
  if (!git('rev-parse', 'HEAD').startsWith(release) || git('status', '--porcelain', '--', 'src', 'functions', 'taskpane'))
    throw new Error(`${checkout} is not a clean checkout of ${release}.`);
  return (file) => import(pathToFileURL(resolve(checkout, file)).href);
}
