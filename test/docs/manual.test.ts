import { transformSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import * as formulas from '../../functions/formulas';
import { parseOptions } from '../../functions/options/parse';
import { sampleCells } from '../../hosts/playground/samples';
import { BOOKS, HEADER_ROW } from '../../hosts/playground/samples/books';
import { scripts } from '../../package.json';
import { checklistSheet, DIALECTS } from '../../scripts/build/checklist';
import { referencePage } from '../../scripts/reference';
import * as core from '../../src/public';
import { STATEMENT } from '../../taskpane/samples/statement';
import { refusal, refused } from '../functions/support';
import { built, ROOT } from '../support/build';
import { blocksIn, codeIn, evaluate, formulasIn, page, PAGES, section, setCells } from './examples';
import { INDICATOR_SHEETS } from './indicator-sheets';
import { playgroundSheets } from './playground-sheets';

const WRITTEN_PAGES = PAGES.filter((path) => path !== 'docs/reference.md');
const MANUAL = WRITTEN_PAGES.map(page).join('\n');

test('the reference is what the declarations generate (run `npm run docs`)', () => {
  expect(page('docs/reference.md')).toBe(referencePage());
});

test('the rest of the manual is under 12,000 words, figures included', () => {
  expect(MANUAL.split(/\s+/).filter((word) => /[\p{L}\d]/u.test(word)).length).toBeLessThan(12_000);
});

test('the reference explains each shared argument once', () => {
  for (const name of ['data', 'options', 'assumptions'])
    expect(page('docs/reference.md').split(`\n| \`${name}\` |`)).toHaveLength(2);
});

describe('what the manual names exists', () => {
  const anchorsOf = (path) =>
    [...page(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replace(/ /g, '-'),
    );

  test('pages, headings and pictures', () => {
    const links = PAGES.flatMap((from) =>
      [...page(from).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
        from,
        to: file ? posix.join(posix.dirname(from), file) : from,
        anchor,
      })),
    );
    const leadsSomewhere = ({ to, anchor }) => existsSync(join(ROOT, to)) && (!anchor || anchorsOf(to).includes(anchor));
    expect(links.filter((link) => !leadsSomewhere(link))).toEqual([]);
    expect(links.filter(({ from }) => from === 'README.md').map(({ to }) => to)).toEqual(expect.arrayContaining(PAGES.slice(1)));
  });

  test('source files and npm scripts', () => {
    const paths = codeIn(MANUAL).filter((code) => /^(src|functions|taskpane|hosts|scripts|test|bench)\//.test(code));
    expect(paths.length).toBeGreaterThan(10);
    expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
    expect(Object.keys(scripts)).toEqual(expect.arrayContaining(MANUAL.match(/(?<=npm run )[\w:]+/g)));
  });

  test('options', () => {
    const texts = codeIn(MANUAL).filter((code) => /^[a-z]\w*=/.test(code));
    expect(texts.length).toBeGreaterThan(20);
    for (const text of texts) expect(() => parseOptions(text)).not.toThrow();
  });

  test('benchmarks', () => {
    const names = page('bench/main.ts').match(/(?<=^ {2}\[')[\w-]+/gm);
    const named = codeIn(page('docs/benchmarks.md')).map((code) => code.split(' ')[0]);
    expect(names.length).toBeGreaterThan(10);
    expect(named).toEqual(expect.arrayContaining(names));
  });

  test('every error code', () => {
    const declared = page('src/base/errors.ts').match(/(?<=\| ')[a-z-]+/g);
    expect(codeIn(section('docs/javascript.md', 'Errors'))).toEqual(expect.arrayContaining(declared));
  });
});

test.each(['README.md', 'docs/reference.md', 'docs/forecast-ets.md', 'docs/saved-models.md', 'docs/sheets.md'])(
  'the formulas of %s give results',
  (path) => {
    const sheet = sampleCells(STATEMENT);
    const examples = formulasIn(page(path));
    expect(examples.length).toBeGreaterThan(0);
    for (const formula of examples) {
      const rows = evaluate(formula, sheet, { ...INDICATOR_SHEETS, ...playgroundSheets() });
      if (formula.includes('FIT(')) setCells(sheet, 'P1', rows);
      expect(rows.flat().some((cell) => Number.isFinite(cell) || /^(Note|sarma\/3)$/.test(cell))).toBe(true);
    }
  },
);

test("the checklist's formulas do what it expects on its sample sheet", () => {
  const lines = checklistSheet(DIALECTS[0]).split('\n');
  const sheet = lines.map((line) => line.split('\t').slice(0, 3));
  const [outlook, wrong, select, intervals] = formulasIn(page('docs/checklist.md'));
  expect(evaluate(outlook, sheet)).toHaveLength(1 + 3);
  expect(refusal(() => evaluate(wrong, sheet))).toEqual(refused('bad-argument', /^p\b/));
  expect(evaluate(select, sheet).length).toBeGreaterThan(2);
  expect(evaluate(intervals, sheet)[1][0]).toBe('2005-01-01');
});

test('the JavaScript examples run and print numbers', () => {
  const examples = blocksIn(page('docs/javascript.md'), 'js');
  expect(examples).toHaveLength(2);
  for (const source of examples) {
    const log = jest.fn();
    const run = new Function('require', 'console', transformSync(source, { format: 'cjs' }).code);
    run((name) => ({ sarma: core, 'sarma/formulas': formulas })[name], { log });
    expect(log.mock.calls[0].map((value) => value > 0)).toEqual([true, true]);
  }
});

test("the command line's examples run", () => {
  const command = join(built('package'), 'bin', 'sarma.js');
  const folder = mkdtempSync(join(tmpdir(), 'sarma-manual-'));
  try {
    const isDate = (cell) => Number.isInteger(cell) && cell > 44_000 && cell < 47_000;
    const dayOf = (serial) => new Date(Date.UTC(1899, 11, 30 + serial)).toISOString().slice(0, 10);
    const dated = (cells) => cells.map((cell) => (isDate(cell) ? dayOf(cell) : cell));
    for (const [name, rows] of Object.entries(BOOKS)) {
      const lines = rows.map((cells, row) => (name === 'assumptions' || row === HEADER_ROW ? dated(cells) : cells));
      writeFileSync(join(folder, `${name}.csv`), lines.join('\n'));
    }
    for (const line of blocksIn(page('docs/command-line.md'), 'sh')[0].split('\n')) {
      const [call, output] = line.split(' > ');
      const [, ...args] = call.match(/"[^"]*"|\S+/g).map((word) => word.replace(/"/g, ''));
      const result = spawnSync(process.execPath, [command, ...args], { cwd: folder, encoding: 'utf8' });
      expect({ line, ...result }).toMatchObject({ line, status: 0, stderr: '' });
      expect(args.includes('--out') ? readFileSync(join(folder, args.at(-1)), 'utf8') : result.stdout).toMatch(/\d/);
      if (output) writeFileSync(join(folder, output), result.stdout);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
});
