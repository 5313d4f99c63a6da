import { join } from 'node:path';
import { ROOT } from '../support/build';
import withoutBrowser from '../support/without-browser.cjs';

test('the quick run keeps the suites that import no browser', () => {
  const [plain, inBrowser] = [__filename, join(ROOT, 'test', 'hosts', 'playground', 'playground.test.ts')];
  const throughHelper = join(ROOT, 'test', 'support', 'playground.ts');
  expect(withoutBrowser([plain, inBrowser, throughHelper])).toEqual({ filtered: [plain] });
});
