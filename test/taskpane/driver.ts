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
    actualsEnd: () => role('combobox', 'Where the actuals end').inputValue(),

    async type(field, text) {
      await field.fill(text);
      await field.press('Enter');
    },

    /** Waits until the figures on show are those for the present choices. */
    async ready() {
      const obstacle = root.locator('.sp-pinned > .sp-message');
      await root.locator('.sp-footer .sp-button-primary:not([aria-disabled])').or(obstacle).waitFor();
      expect(await obstacle.allInnerTexts()).toEqual([]);
      await root.locator('.sp-placeholder, [aria-busy=true], .sp-footer .sp-progress').first().waitFor({ state: 'detached' });
    },

    /** The rows of the overview that are in the page. */
    async overview() {
      await pane.ready();
      const read = (line) => ({
        name: line.querySelector('.sp-line-name span').textContent,
        outlook: line.querySelector('.sp-line-value span').textContent,
        measure: line.querySelector('.sp-line-value small')?.textContent,
        growth: line.querySelector('.sp-line-growth')?.textContent,
        variance: line.querySelector('.sp-line-variance')?.textContent,
        odds: line.querySelector('.sp-line-odds')?.textContent,
        total: line.matches('.sp-line-total'),
        warning: line.querySelector('.sp-icon-warning') !== null,
      });
      return page.evaluate(`[...document.querySelectorAll('.sp-rows .sp-line')].map(${read})`);
    },

    async openSeries(name) {
      await role('list', 'Series').getByText(name, { exact: true }).click();
      await role('heading', name).waitFor();
      await pane.ready();
    },

    async headline() {
      await pane.ready();
      return root.locator('.sp-headline strong').innerText();
    },

    async table(name) {
      const rows = role('group', name).locator('tbody tr');
      await rows.first().waitFor();
      return rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
    },

    /** The open series' forecast: for each period its label, then the forecast and the 95% bounds as text. */
    async forecast() {
      await pane.tab('Data');
      await pane.tab('Forecast');
      await pane.ready();
      await pane.open('Forecast table');
      return (await pane.table('Forecast table')).map(([label, point, range]) => [label, point, ...range.split(' to ')]);
    },

    /** Those that the view on show gives for its numbers. */
    async formulas() {
      await pane.ready();
      await pane.open('The same in');
      await root.locator('details code').first().waitFor();
      const formulas = await root.locator('details code').allInnerTexts();
      await pane.open('The same in');
      return formulas;
    },

    async options() {
      await pane.tab('Model');
      const [formula] = await pane.formulas();
      await pane.tab('Forecast');
      return /\d[,;] "(.+?)"([,;] (IF|').*)?\)$/.exec(formula)?.[1].replace(/""/g, '"') ?? '';
    },

    /** Returns the name of the new sheet. Each of `choices` starts the name of a radio button to pick first. */
    async insert(...choices) {
      await pane.ready();
      if (choices.length > 0) await pane.click(/^On a new sheet/);
      for (const choice of choices) await role('radio', new RegExp(`^${choice}`)).check();
      await root.locator('.sp-footer .sp-button-primary').click();
      const outcome = await root.locator('.sp-footer .sp-message').innerText();
      expect(outcome).toMatch(/^Added the sheet/);
      await root.locator('.sp-footer').getByRole('button', { name: 'Dismiss' }).click();
      return /“(.*)”/.exec(outcome)[1];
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
          await page.waitForFunction(nothingSticksOut);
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
