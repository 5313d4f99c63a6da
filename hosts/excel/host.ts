import { hostFailure, isHostFailure, toFailure, unexpectedFailure, type HostFailureCode } from '../../taskpane/failure';
import type { Block, Host, Survey, Theme } from '../../taskpane/host';
import { type Area, type Rect, bands, rect } from '../../taskpane/sheet/area';
import { addSheet } from './add-sheet';
import { rangeOf, uses1904 } from './workbook';

const SETTINGS_KEY = 'sarma.pane';
/** Keeps each response well under the 5 MB that Excel on the web allows. */
const CELLS_PER_REQUEST = 20_000;
const POSITION = 'rowIndex, columnIndex, rowCount, columnCount';

const FAILURES: Record<string, HostFailureCode> = {
  InvalidOperationInCellEditMode: 'cell-edit',
  AccessDenied: 'protected',
  RequestPayloadSizeLimitExceeded: 'too-large',
  ResponsePayloadSizeLimitExceeded: 'too-large',
};

async function run<T>(batch: (context: Excel.RequestContext) => Promise<T>, options: Excel.RunOptions = {}): Promise<T> {
  try {
    return await Excel.run(options, batch);
  } catch (error) {
    if (isHostFailure(error)) throw error;
    const { code, message } = toFailure(error);
    // Some builds report cell editing as a plain InvalidOperation.
    const known = FAILURES[code] ?? (code === 'InvalidOperation' && /edit/i.test(message) ? 'cell-edit' : undefined);
    throw known ? hostFailure(known) : unexpectedFailure('Excel could not finish the request', error);
  }
}

const position = (range: Excel.Range): Rect => rect(range.rowIndex, range.columnIndex, range.rowCount, range.columnCount);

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
  return { ...position(range), sheetId: sheet.id };
}

async function findSheet(context: Excel.RequestContext, sheetId: string): Promise<Excel.Worksheet> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(sheetId);
  sheet.load('name');
  await context.sync();
  if (sheet.isNullObject) throw hostFailure('sheet-gone');
  return sheet;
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
  return { sheetName: sheet.name, used: position(used), region: position(region) };
}

/** Dates stay serial numbers and errors their text, as a custom function's adapter passes them on. */
async function read(context: Excel.RequestContext, area: Area): Promise<Block> {
  const sheet = await findSheet(context, area.sheetId);
  const block: Block = { cells: [], formats: [], date1904: await uses1904(context) };
  for (const band of bands(area, CELLS_PER_REQUEST)) {
    const range = rangeOf(sheet, band);
    range.load('values, numberFormat');
    await context.sync();
    block.cells = block.cells.concat(range.values);
    block.formats = block.formats.concat(range.numberFormat);
  }
  return block;
}

async function watch(context: Excel.RequestContext, listener: () => void): Promise<void> {
  context.workbook.worksheets.onChanged.add(async () => listener());
  await context.sync();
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
  charts: true,
  timeLimited: false,
  selection: () => run(selection),
  survey: (area) => run((context) => survey(context, area)),
  read: (area) => run((context) => read(context, area)),
  addSheet: (plan) => run((context) => addSheet(context, plan)),
  // Without the event there is still the refresh button, and the check before each insertion.
  watch: (listener) => void run((context) => watch(context, listener), { delayForCellEdit: true }).catch(() => undefined),
  loadSettings: () => run(loadSettings),
  saveSettings: (text) => run((context) => saveSettings(context, text), { delayForCellEdit: true }),
  theme,
};
