import { hostFailure, isHostFailure, toFailure, unexpectedFailure, type HostFailureCode } from '../../taskpane/host/failure';
import type { Block, Host, SheetEntry, Survey, Theme } from '../../taskpane/host/host';
import { type Area, bands, rect } from '../../taskpane/host/area';
import { addSheet, write } from './add-sheet';
import { mayHoldSerialDates, readDateSystem } from './date-system';
import { POSITION, positionOf, rangeOf } from './ranges';
import { supports, withinSeconds } from './requests';

const SETTINGS_KEY = 'sarma.pane';
/** Keeps each response well under the 5 MB that Excel on the web allows. */
const CELLS_PER_REQUEST = 20_000;
/** Long enough for the largest range and the largest sheet. */
const PATIENCE_SECONDS = 120;

const FAILURES: Record<string, HostFailureCode> = {
  InvalidOperationInCellEditMode: 'cell-edit',
  AccessDenied: 'protected',
  RequestPayloadSizeLimitExceeded: 'too-large-to-write',
  ResponsePayloadSizeLimitExceeded: 'too-large',
};

async function run<T>(batch: (context: Excel.RequestContext) => Promise<T>, options: Excel.RunOptions = {}): Promise<T> {
  try {
    return await withinSeconds(PATIENCE_SECONDS, Excel.run(options, batch));
  } catch (error) {
    if (isHostFailure(error)) throw error;
    const { code, message } = toFailure(error);
    // Some builds report cell editing as a plain InvalidOperation.
    const known = FAILURES[code] ?? (code === 'InvalidOperation' && /edit/i.test(message) ? 'cell-edit' : undefined);
    throw known ? hostFailure(known) : unexpectedFailure('Excel could not finish the request', error);
  }
}

async function selection(context: Excel.RequestContext): Promise<Area> {
  const selected = context.workbook.getSelectedRanges();
  selected.load('areaCount');
  await context.sync().catch((error: unknown) => {
    throw toFailure(error).code === 'InvalidSelection' ? hostFailure('no-cells') : error;
  });
  if (selected.areaCount > 1) throw hostFailure('several-areas');

  const range = context.workbook.getSelectedRange();
  const sheet = range.worksheet;
  range.load(POSITION);
  sheet.load('id');
  await context.sync();
  return { ...positionOf(range), sheetId: sheet.id };
}

async function findSheet(context: Excel.RequestContext, sheetId: string): Promise<Excel.Worksheet> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(sheetId);
  sheet.load('name');
  await context.sync();
  if (sheet.isNullObject) throw hostFailure('sheet-gone');
  return sheet;
}

async function sheets(context: Excel.RequestContext): Promise<SheetEntry[]> {
  const { worksheets } = context.workbook;
  worksheets.load('items/id, items/name');
  await context.sync();
  return worksheets.items.map(({ id, name }) => ({ sheetId: id, name }));
}

async function show(context: Excel.RequestContext, area: Area): Promise<void> {
  const sheet = await findSheet(context, area.sheetId);
  sheet.activate();
  rangeOf(sheet, area).select();
}

/** One Undo takes back all of a write, in the versions that can undo an add-in's writes at all. */
const inOneStep = (): Excel.RunOptions => (supports('ExcelApi', '1.20') ? { mergeUndoGroup: true } : {});

function edit(sheetId: string, change: (sheet: Excel.Worksheet, context: Excel.RequestContext) => unknown): Promise<void> {
  return run(async (context) => {
    try {
      await change(await findSheet(context, sheetId), context);
      await context.sync();
    } catch (error) {
      throw toFailure(error).code === 'AccessDenied' ? hostFailure('locked') : error;
    }
  }, inOneStep());
}

async function survey(context: Excel.RequestContext, area: Area): Promise<Survey> {
  const sheet = await findSheet(context, area.sheetId);
  const used = sheet.getUsedRangeOrNullObject(true);
  used.load(POSITION);
  await context.sync();
  if (used.isNullObject) return { sheetName: sheet.name, used: null, region: area };

  // A protected sheet may refuse to give a region. All that is in use must then do.
  const around = rangeOf(sheet, rect(area.row, area.column)).getSurroundingRegion();
  around.load(POSITION);
  const region = await context.sync().then(
    () => around,
    (error: unknown) => (toFailure(error).code === 'AccessDenied' ? used : Promise.reject(error)),
  );
  return { sheetName: sheet.name, used: positionOf(used), region: positionOf(region) };
}

/** Dates stay serial numbers and errors their text, as a custom function's adapter passes them on. */
async function read(context: Excel.RequestContext, area: Area): Promise<Block> {
  const sheet = await findSheet(context, area.sheetId);
  const block: Block = { cells: [], formats: [], date1904: false };
  for (const band of bands(area, CELLS_PER_REQUEST)) {
    const range = rangeOf(sheet, band);
    range.load('values, numberFormat');
    await context.sync();
    block.cells = block.cells.concat(range.values);
    block.formats = block.formats.concat(range.numberFormat);
  }
  if (mayHoldSerialDates(block.cells)) block.date1904 = await readDateSystem(context, { sheet, range: rangeOf(sheet, area) });
  return block;
}

let onChange: (() => void) | undefined;
let watching: Promise<void> | undefined;

/** The handler outlives a hidden pane, and then tells nobody. Without it there is still the refresh button. */
function watch(listener: () => void): () => void {
  const register = async (context: Excel.RequestContext): Promise<void> => {
    context.workbook.worksheets.onChanged.add(async () => onChange?.());
    await context.sync();
  };
  watching ??= run(register, { delayForCellEdit: true }).catch(() => undefined);
  onChange = listener;
  return () => (onChange = undefined);
}

async function loadSettings(context: Excel.RequestContext): Promise<string | null> {
  const setting = context.workbook.settings.getItemOrNullObject(SETTINGS_KEY);
  setting.load('value');
  await context.sync();
  return setting.isNullObject ? null : String(setting.value);
}

async function saveSettings(context: Excel.RequestContext, text: string): Promise<void> {
  context.workbook.settings.add(SETTINGS_KEY, text);
  await context.sync();
}

/** Excel on the web may have no `officeTheme`, and older builds give its colours only. */
function theme(): Theme | undefined {
  const office: Partial<Office.OfficeTheme> | undefined = Office.context?.officeTheme;
  const background = /^#?([0-9a-f]{2})([0-9a-f]{2})([0-9a-f]{2})$/i.exec(office?.bodyBackgroundColor ?? '');
  const dark = office?.isDarkTheme ?? background?.slice(1).every((channel) => parseInt(channel, 16) < 128);
  return dark === undefined ? undefined : dark ? 'dark' : 'light';
}

export const excelHost: Host = {
  dialect: { prefix: 'SARMA.', separator: ',', guardBlanks: true },
  sheets: () => run(sheets),
  show: (area) => run((context) => show(context, area)),
  selection: () => run(selection),
  survey: (area) => run((context) => survey(context, area)),
  read: (area) => run((context) => read(context, area)),
  addSheet: (plan) => run((context) => addSheet(context, plan), inOneStep()),
  write: (sheetId, part) => edit(sheetId, (sheet, context) => write(context, sheet, part)),
  removeRow: (sheetId, row) => edit(sheetId, (sheet) => rangeOf(sheet, rect(row, 0)).getEntireRow().delete('Up')),
  watch,
  loadSettings: () => run(loadSettings),
  saveSettings: (text) => run((context) => saveSettings(context, text), { delayForCellEdit: true }),
  theme,
};
