import { join } from 'node:path';
import { loadAppsScript } from '../../support/apps-script';
import { built } from '../../support/build';
import { services } from '../../taskpane/fakes/apps-script';
import { Workbook } from '../../taskpane/fakes/workbook';

test('settings too large for one property come back whole, and so do shorter ones after them', () => {
  const book = new Workbook({ sheets: [{ name: 'Data', rows: [] }] });
  const script = loadAppsScript(join(built('sheets'), 'sheets'), services(book));
  expect(script.sarmaLoadSettings()).toEqual({ value: null });
  for (const text of ['a売😀'.repeat(9000), 'short']) {
    script.sarmaSaveSettings(text);
    expect(script.sarmaLoadSettings()).toEqual({ value: text });
    expect(Object.values(book.settings).every((part) => part.isWellFormed())).toBe(true);
  }
});
