/** Jest's filter for `npm run test:quick`. A suite needs a browser if it imports `browser.ts`, directly or through its helpers. */
const { readFileSync } = require('node:fs');
const { join, relative, sep } = require('node:path');
const { importsOf } = require('../../scripts/lint/imports.cjs');

const ROOT = join(__dirname, '..', '..');

function needsBrowser(suite) {
  // A set's loop also visits what is added during it.
  const files = new Set([relative(ROOT, suite).split(sep).join('/')]);
  for (const file of files) {
    for (const { target } of importsOf(ROOT, file, readFileSync(join(ROOT, file), 'utf8'))) {
      if (/^test\/.*\.tsx?$/.test(target)) files.add(target);
    }
  }
  return files.has('test/support/browser.ts');
}

module.exports = (suites) => ({ filtered: suites.filter((suite) => !needsBrowser(suite)) });
