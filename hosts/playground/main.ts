import { FormulaDataModel } from '@univerjs/preset-sheets-core';
import '@univerjs/preset-sheets-core/lib/index.css';
import english from '@univerjs/preset-sheets-core/locales/en-US';
import { createUniver, LifecycleStages, LocaleType, type Univer } from '@univerjs/presets';
import { messageOf } from '../../functions/background/messages';
import { saveCsv, saveXlsx } from './files/save';
import { cancelFitsOnStop, sheetsWithFunctions } from './formulas';
import { followConventions } from './grid/entry';
import { shadeHighlights } from './grid/highlight';
import { copySpills, fitTypedSpills, formatSpills } from './grid/spills';
import './page.css';
import { element, showNotice } from './page/dialog';
import { cycleWithF6 } from './page/keyboard';
import { watchProblems } from './page/problems';
import { Session } from './session';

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

/** The button says what is going on meanwhile, and takes no second click. `failed` starts the notice of an error. */
async function perform(button: HTMLElement, doing: string, failed: string, action: () => Promise<void>): Promise<void> {
  if (button.ariaDisabled) return;
  const label = button.textContent;
  Object.assign(button, { textContent: doing, ariaDisabled: 'true' });
  await action().catch((error) => showNotice(`${failed} ${messageOf(error)}`));
  Object.assign(button, { textContent: label, ariaDisabled: null });
}

function connectButtons(session: Session, univer: Univer): void {
  const model = univer.__getInjector().get(FormulaDataModel);
  const input = element<HTMLInputElement>('#file');
  element('#open').onclick = () => input.click();
  input.onchange = () => {
    const file = input.files?.[0];
    // Otherwise choosing the same file again is no change.
    input.value = '';
    if (!file) return;
    showNotice();
    void perform(element('#open'), 'Opening…', `${file.name} was not opened.`, async () => {
      const losses = await session.open(file);
      if (losses.length > 0) showNotice(`${file.name} is open. ${losses.join(' ')}`);
    });
  };
  const onSave = (button: HTMLElement, save: () => void | Promise<void>): void => {
    button.onclick = () => perform(button, 'Saving…', 'Nothing was saved.', () => session.settled().then(save));
  };
  onSave(element('#save-xlsx'), () => saveXlsx(session.workbook, model));
  onSave(element('#save-csv'), () => saveCsv(session.workbook.getActiveSheet(), model));
  element('#start-again').onclick = () =>
    perform(element('#start-again'), 'Start again', 'Nothing was deleted.', () => session.startAgain());
  element('#notice button').onclick = () => showNotice();
}

function dockPane(): void {
  const pane = element('#sarma-pane');
  const toggle = element('#toggle-pane');
  const show = (shown: boolean): void => {
    pane.hidden = !shown;
    toggle.setAttribute('aria-expanded', String(shown));
  };
  show(matchMedia('(min-width: 701px)').matches);
  toggle.onclick = () => show(Boolean(pane.hidden));
}

element('#loading').remove();
const { univer, univerAPI } = startUniver();
const session = new Session(univer, univerAPI);

function start(): void {
  for (const extend of [formatSpills, shadeHighlights, copySpills, followConventions, cycleWithF6]) extend(univer, univerAPI);
  fitTypedSpills(univer, univerAPI, () => session.settled());
  watchProblems(element('#problems'), univerAPI);
  cancelFitsOnStop(univerAPI);
  dockPane();
  session.start();
  connectButtons(session, univer);
  // For the browser's console and the tests.
  Object.assign(window, { univerAPI });
}

// Univer's own plugins finish starting just after this event.
univerAPI.addEvent(
  univerAPI.Event.LifeCycleChanged,
  ({ stage }) => void (stage === LifecycleStages.Rendered && setTimeout(start)),
);
void session.restore();
