/** Uses the pane as a person does, by the names of its controls. */
import { join } from 'node:path';

export function drive(page) {
  const root = page.locator('.sarma-pane');
  const role = (kind, name) => root.getByRole(kind, { name, exact: typeof name === 'string' });

  const pane = {
    root,
    role,
    click: (name) => role('button', name).click(),
    tab: (name) => role('tab', name).click(),
    open: (title) => root.locator('summary', { hasText: title }).click(),
    sees: (text) => root.getByText(text).first().waitFor(),
    summary: () => root.locator('.sp-summary').innerText(),

    /** Waits until the forecast on show is the one for the present choices. */
    async ready() {
      const obstacle = root.locator('.sp-pinned > .sp-message');
      await root.locator('.sp-footer .sp-button-primary:not([aria-disabled])').or(obstacle).waitFor();
      expect(await obstacle.allInnerTexts()).toEqual([]);
    },

    async table(name) {
      const rows = role('group', name).locator('tbody tr');
      await rows.first().waitFor();
      return rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
    },

    /** The forecast as displayed: for each period its label, then the forecast and the 95% bounds as text. */
    async forecast() {
      await pane.tab('Data');
      await pane.tab('Forecast');
      await pane.ready();
      await pane.open('Forecast table');
      return (await pane.table('Forecast table')).map(([label, point, range]) => [label, point, ...range.split(' to ')]);
    },

    async exclude(period) {
      for (const more of await role('button', /^Show \d+ more/).all()) await more.click();
      await pane.click(new RegExp(`^Exclude ${period}`));
    },

    async options() {
      await pane.tab('Data');
      await pane.tab('Insert');
      await pane.ready();
      await pane.open('Options for your own formulas');
      return root.locator('code').innerText();
    },

    /** Returns the name of the new sheet. */
    async insert() {
      await pane.ready();
      await root.locator('.sp-footer .sp-button-primary').click();
      return /“(.*)”/.exec(await root.getByText(/^Added the sheet/).innerText())[1];
    },

    async violations() {
      if (!(await page.evaluate(() => 'axe' in window)))
        await page.addScriptTag({ path: require.resolve('axe-core/axe.min.js') });
      const alone = (await page.locator('[role=main] > .sarma-pane').count()) > 0;
      const { violations } = await page.evaluate((whole) => window.axe.run(whole ? document : '.sarma-pane'), alone);
      return violations.map(
        ({ id, nodes }) => `${id}: ${nodes.map(({ html, failureSummary }) => `${html} ${failureSummary}`).join(' | ')}`,
      );
    },

    /** Checks the present state at both widths, in both themes. */
    async audit(name) {
      for (const theme of ['dark', 'light']) {
        await page.emulateMedia({ colorScheme: theme });
        await page.locator(`.sarma-pane[data-theme=${theme}]`).waitFor();
        for (const width of [400, 300]) {
          await page.setViewportSize({ width, height: 720 });
          await page.waitForFunction(nothingSticksOut, undefined, { timeout: 5000 });
          const folder = process.env.SARMA_SCREENSHOTS;
          if (folder) await page.screenshot({ path: join(folder, `${name}-${width}-${theme}.png`) });
        }
        expect({ name, theme, violations: await pane.violations() }).toEqual({ name, theme, violations: [] });
      }
    },
  };
  return pane;
}

function nothingSticksOut() {
  return [...document.querySelectorAll('.sarma-pane, .sp-panel')].every((element) => element.scrollWidth <= element.clientWidth);
}

/** The table of an inserted sheet, given all its cells. */
export function tableOf(values, horizon) {
  return values.slice(7, 8 + horizon).map((row) => row.slice(0, 6));
}

/** Node and the browser round some mathematical functions differently, which moves an optimum in about its seventh digit. */
const ENGINE_ROUNDING = 1e-5;

const within = (expected, margin) => ({
  asymmetricMatch: (actual) => typeof actual === 'number' && Math.abs(actual - expected) <= margin,
  expected,
});

/** Each cell is the pane's figure, to the last digit that the pane shows. */
export function expectShown(table, shown) {
  expect(table[0]).toEqual(['Period', 'Forecast', 'Lower 80%', 'Upper 80%', 'Lower 95%', 'Upper 95%']);
  const figure = (text) => {
    const value = Number(text.replace(/,/g, ''));
    return within(value, 0.5 * 10 ** -(text.split('.')[1]?.length ?? 0) + ENGINE_ROUNDING * Math.abs(value));
  };
  expect(table.slice(1).map((row) => [row[1], row[4], row[5]])).toEqual(shown.map((row) => row.slice(1).map(figure)));
}

/** Periods are whole numbers or text, and must be equal. */
export function expectSameTable(actual, expected) {
  const close = (cell) =>
    typeof cell === 'number' && !Number.isInteger(cell) ? within(cell, ENGINE_ROUNDING * Math.abs(cell)) : cell;
  expect(actual).toEqual(expected.map((row) => row.map(close)));
}
