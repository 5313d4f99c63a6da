import type { FWorkbook } from '@univerjs/preset-sheets-core';
import '@univerjs/preset-sheets-core/lib/index.css';
import english from '@univerjs/preset-sheets-core/locales/en-US';
import { createUniver, LifecycleStages, LocaleType, type FUniver } from '@univerjs/presets';
import { messageOf } from '../../functions/background/messages';
import { mountPane } from './mount';
import { openCsv, saveCsv } from './files';
import { cancelFitsOnStop, sheetsWithFunctions } from './formulas';
import './page.css';
import { watchProblems } from './problems';
import { sampleWorkbook } from './workbook';

const element = <Kind extends HTMLElement>(selector: string): Kind => document.querySelector(selector) as Kind;

function startUniver(): FUniver {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const { univerAPI } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    darkMode: dark.matches,
    presets: [sheetsWithFunctions('sheet')],
  });
  dark.onchange = () => univerAPI.toggleDarkMode(dark.matches);
  return univerAPI;
}

function connectFileButtons(workbook: FWorkbook): void {
  const input = element<HTMLInputElement>('#file');
  const notice = element('#notice');
  element('#open').onclick = () => input.click();
  element('#save').onclick = () => saveCsv(workbook.getActiveSheet());
  element('#notice button').onclick = () => (notice.hidden = true);
  input.onchange = () => {
    const file = input.files?.[0];
    if (!file) return;
    // Otherwise choosing the same file again is no change.
    input.value = '';
    notice.hidden = true;
    openCsv(file, workbook).catch((error) => {
      element('#notice p').textContent = `${file.name} was not opened. ${messageOf(error)}`;
      notice.hidden = false;
    });
  };
}

function dockPane(univerAPI: FUniver): void {
  const pane = element('#sarma-pane');
  const toggle = element('#toggle-pane');
  const show = (shown: boolean): void => {
    pane.hidden = !shown;
    toggle.setAttribute('aria-expanded', String(shown));
  };
  show(matchMedia('(min-width: 701px)').matches);
  toggle.onclick = () => show(Boolean(pane.hidden));
  mountPane(pane, univerAPI);
}

/** Nothing is stored, so leaving the page would lose the user's work. */
function warnBeforeLeaving(univerAPI: FUniver): void {
  const warn = (): void => void (window.onbeforeunload = (event) => event.preventDefault());
  const { SheetEditEnded, ClipboardPasted, SheetCreated } = univerAPI.Event;
  for (const event of [SheetEditEnded, ClipboardPasted, SheetCreated]) univerAPI.addEvent(event, warn);
}

element('#loading').remove();
const univerAPI = startUniver();
const workbook = univerAPI.createWorkbook(sampleWorkbook());
univerAPI.addEvent(univerAPI.Event.LifeCycleChanged, ({ stage }) => {
  if (stage !== LifecycleStages.Rendered) return;
  connectFileButtons(workbook);
  watchProblems(element('#problems'), univerAPI);
  cancelFitsOnStop(univerAPI);
  warnBeforeLeaving(univerAPI);
  dockPane(univerAPI);
  // For the browser's console and the tests.
  Object.assign(window, { univerAPI });
});
