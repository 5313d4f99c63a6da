import type { FWorkbook } from '@univerjs/preset-sheets-core';
import '@univerjs/preset-sheets-core/lib/index.css';
import english from '@univerjs/preset-sheets-core/locales/en-US';
import { createUniver, LifecycleStages, LocaleType, type FUniver } from '@univerjs/presets';
import { messageOf } from '../../functions/background/messages';
import type { PaneControls } from '../../taskpane/ui/pane';
import { mountPane } from './mount';
import { addFile, saveCsv } from './files';
import { cancelFitsOnStop, sheetsWithFunctions } from './formulas';
import { sampleWorkbook } from './opening/workbook';
import './page.css';
import { watchProblems } from './problems';
import { formatSpills } from './spill-formats';

const element = <Kind extends HTMLElement>(selector: string): Kind => document.querySelector(selector) as Kind;

function startUniver(): ReturnType<typeof createUniver> {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const started = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    darkMode: dark.matches,
    presets: [sheetsWithFunctions('sheet')],
  });
  dark.onchange = () => started.univerAPI.toggleDarkMode(dark.matches);
  return started;
}

function showNotice(text?: string): void {
  element('#notice p').textContent = text ?? '';
  element('#notice').hidden = text === undefined;
}

async function openChosen(file: File, workbook: FWorkbook, pane: PaneControls): Promise<void> {
  const button = element('#open');
  const label = button.textContent;
  showNotice();
  button.textContent = 'Opening…';
  button.inert = true;
  try {
    const warning = await addFile(file, workbook);
    pane.useSelection();
    showNotice(warning && `${file.name} was opened with cells missing. ${warning}`);
  } catch (error) {
    showNotice(`${file.name} was not opened. ${messageOf(error)}`);
  }
  button.textContent = label;
  button.inert = false;
}

function connectFileButtons(workbook: FWorkbook, pane: PaneControls): void {
  const input = element<HTMLInputElement>('#file');
  element('#open').onclick = () => input.click();
  element('#save').onclick = () => saveCsv(workbook.getActiveSheet());
  element('#notice button').onclick = () => showNotice();
  input.onchange = () => {
    const file = input.files?.[0];
    // Otherwise choosing the same file again is no change.
    input.value = '';
    if (file) void openChosen(file, workbook, pane);
  };
}

function dockPane(univerAPI: FUniver): PaneControls {
  const pane = element('#sarma-pane');
  const toggle = element('#toggle-pane');
  const show = (shown: boolean): void => {
    pane.hidden = !shown;
    toggle.setAttribute('aria-expanded', String(shown));
  };
  show(matchMedia('(min-width: 701px)').matches);
  toggle.onclick = () => show(Boolean(pane.hidden));
  return mountPane(pane, univerAPI);
}

/** Nothing is stored, so leaving the page would lose the user's work. */
function warnBeforeLeaving(univerAPI: FUniver): void {
  const warn = (): void => void (window.onbeforeunload = (event) => event.preventDefault());
  const { SheetEditEnded, ClipboardPasted, SheetCreated } = univerAPI.Event;
  for (const event of [SheetEditEnded, ClipboardPasted, SheetCreated]) univerAPI.addEvent(event, warn);
}

element('#loading').remove();
const { univer, univerAPI } = startUniver();
const workbook = univerAPI.createWorkbook(sampleWorkbook());
univerAPI.addEvent(univerAPI.Event.LifeCycleChanged, ({ stage }) => {
  if (stage !== LifecycleStages.Rendered) return;
  formatSpills(univer);
  watchProblems(element('#problems'), univerAPI);
  cancelFitsOnStop(univerAPI);
  warnBeforeLeaving(univerAPI);
  connectFileButtons(workbook, dockPane(univerAPI));
  // For the browser's console and the tests.
  Object.assign(window, { univerAPI });
});
