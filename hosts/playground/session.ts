/** The one open workbook and its pane: how they are shown, replaced, added to and stored. */
import type { FWorkbook } from '@univerjs/preset-sheets-core';
import { generateRandomId, LocaleType, type FUniver, type Univer } from '@univerjs/presets';
import { render } from 'preact';
import { mount } from '../../taskpane/ui/mount';
import type { PaneControls } from '../../taskpane/ui/pane';
import { isWorkbook, readFile, resultCheck, toSheets, type Opened } from './files/open';
import { watchEdits } from './grid/edits';
import { playgroundHost, scrollTo } from './host';
import { BOOK_VIEW } from './opening/statement';
import { sampleWorkbook } from './opening/workbook';
import { ask, element, showNotice } from './page/dialog';
import { browserStorage, type Work } from './storage';

export class Session {
  private readonly edits;
  private readonly storage;
  private own = false;
  /** Whether the workbook was edited in this tab. */
  private hasChanges = false;
  private firstView = BOOK_VIEW;
  private pane?: PaneControls;

  constructor(
    private readonly univer: Univer,
    private readonly univerAPI: FUniver,
  ) {
    this.edits = watchEdits(univerAPI);
    this.storage = browserStorage(() => this.work(), showNotice);
  }

  get workbook(): FWorkbook {
    return this.univerAPI.getActiveWorkbook() as FWorkbook;
  }

  settled(): Promise<void> {
    return this.edits.settled();
  }

  /** Opens the stored work, or else the example. */
  async restore(): Promise<void> {
    const work = await this.storage.load();
    if (work) [this.own, this.firstView] = [work.own, work.view];
    // It may have been stored before its formulas had caught up.
    if (work?.own) this.edits.awaitCalculation();
    this.univerAPI.createWorkbook(work?.workbook ?? sampleWorkbook());
  }

  /** Call once the grid is drawn. */
  start(): void {
    const { sheetId, row, column } = this.firstView;
    scrollTo(this.univerAPI, this.workbook.setActiveSheet(sheetId), row, column);
    this.edits.onEdit(() => this.keepOwn());
    this.univerAPI.getFormula().calculationEnd(() => this.hasChanges && this.storage.keep());
    this.mountPane();
  }

  private work(): Work {
    const sheet = this.workbook.getActiveSheet();
    const { startRow: row = 0, startColumn: column = 0 } = sheet.getVisibleRange() ?? {};
    return { workbook: this.workbook.save(), view: { sheetId: sheet.getSheetId(), row, column }, own: this.own };
  }

  private keepOwn(): void {
    this.own = this.hasChanges = true;
    this.storage.keep();
  }

  private mountPane(): void {
    const host = playgroundHost(this.univer, this.univerAPI, () => this.settled());
    const saveSettings = async (text: string): Promise<void> => {
      if (text === (await host.loadSettings())) return;
      await host.saveSettings(text);
      this.storage.keep();
    };
    this.pane = mount(element('#sarma-pane'), { ...host, saveSettings });
  }

  /** A workbook takes the example's place, and asks before it takes that of the user's work. A CSV file is always a new sheet. */
  async open(chosen: File): Promise<string[]> {
    const file = await readFile(chosen);
    const question = `${chosen.name} can join the workbook that is open, or replace it. Replacing it loses whatever you have not saved.`;
    const way = !isWorkbook(file) ? 'Add its sheets' : this.own ? await ask(question, 'Add its sheets', 'Replace') : 'Replace';
    if (!way) return [];
    const opened = await toSheets(file, this.univer, this.univerAPI, way === 'Replace' ? undefined : this.workbook);
    const check = resultCheck(opened);
    if (way === 'Replace') this.replace(file.name, opened);
    else this.add(opened);
    for (const { name, formula, sheetId } of opened.names) {
      const definition = this.workbook.newDefinedNameBuilder().setName(name).setRef(formula.slice(1)).build();
      this.workbook.insertDefinedNameBuilder({ ...definition, ...(sheetId && { localSheetId: sheetId }) });
    }
    const { id, rows, columns } = opened.shown;
    this.workbook.setActiveSheet(id).getRange(0, 0, rows, columns).activate();
    this.keepOwn();
    if (way === 'Replace') this.mountPane();
    else this.pane?.useSelection();
    if (!isWorkbook(file)) return [];
    this.edits.awaitCalculation();
    this.univerAPI.getFormula().executeCalculation();
    await this.settled();
    return [...opened.losses, ...check(this.workbook)];
  }

  private replace(name: string, { sheets, custom }: Opened): void {
    render(null, element('#sarma-pane'));
    this.univerAPI.disposeUnit(this.workbook.getId());
    const byId = Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet]));
    const sheetOrder = sheets.map(({ id }) => id);
    this.univerAPI.createWorkbook({ id: generateRandomId(), name, locale: LocaleType.EN_US, sheetOrder, sheets: byId, custom });
  }

  /** In front, where their tabs are in view. */
  private add({ sheets }: Opened): void {
    sheets.forEach((sheet, index) => this.workbook.create(sheet.name, sheet.rowCount, sheet.columnCount, { index, sheet }));
  }

  async startAgain(): Promise<void> {
    const question = 'This deletes the workbook and the choices that this browser has stored, and opens the example again.';
    if (!(await ask(question, 'Delete and start again'))) return;
    this.hasChanges = false;
    await this.storage.clear();
    location.reload();
  }
}
