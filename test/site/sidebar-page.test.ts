import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { inlineScript, LINE_LIMIT } from '../../hosts/sheets/sidebar-page';
import { built } from '../support/build';

const HAZARD = /\/\/|\/\*|<!--|<\/script/i;

test('any string keeps its value, and loses what looks like a comment or a tag', () => {
  const unit = fc.constantFrom('/', '*', '\\', '<!--', '</script>', '"', "'", '\n', '😀', 'x'.repeat(LINE_LIMIT - 1));
  const check = (text) => {
    const script = inlineScript(`${JSON.stringify(text)}.concat("")`);
    expect(script).not.toMatch(HAZARD);
    expect(runInNewContext(script)).toBe(text);
  };
  fc.assert(fc.property(fc.string({ unit }), check), { seed: 1, numRuns: 200 });
});

test.each([
  [/^https?:\/\//, 'https://', 'https:/'],
  [/^[/*]+$/u, '*/', '\\'],
  [/^\\\/*$/, '\\//', '/'],
  [/<!--/, '<!--', '<--'],
  [/(?<!a)b\\/, 'b\\', 'ab\\'],
])('%s matches as before', (pattern, match, mismatch) => {
  const script = inlineScript(String(pattern));
  expect(script).not.toMatch(HAZARD);
  expect([match, mismatch].map((text) => runInNewContext(script).test(text))).toEqual([true, false]);
});

test('a template literal stops the build', () => expect(() => inlineScript('`a`')).toThrow(/template literal/));

test('the built sidebar has short lines, and nothing that HtmlService could take for a comment', () => {
  const page = readFileSync(join(built('sheets'), 'sheets', 'Sidebar.html'), 'utf8');
  const [, script] = /<script>([^]*)<\/script>/.exec(page);
  expect(HAZARD.exec(script)?.[0]).toBeUndefined();
  expect(Math.max(...page.split('\n').map((line) => line.length))).toBeLessThan(3 * LINE_LIMIT);
});
