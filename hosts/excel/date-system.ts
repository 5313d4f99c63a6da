import { readWorkbook } from './read-workbook';

/** 1 January 2000 is serial 36526 in the 1900 system. */
const MILLENNIUM_IN_1904_SYSTEM = 35064;

/** No formula waits longer than this for the answer; it goes on with the last one. */
const PATIENCE_MILLISECONDS = 5000;

let lastAnswer = false;
let asking: Promise<boolean> | undefined;

/** The setting is not in Excel's released API, but the workbook's own DATE function follows it. */
async function ask(): Promise<void> {
  lastAnswer = await readWorkbook(async (context) => {
    const millennium = context.workbook.functions.date(2000, 1, 1);
    millennium.load('value');
    await context.sync();
    return millennium.value === MILLENNIUM_IN_1904_SYSTEM;
  });
}

/** Asked once for all the formulas of a recalculation, since the user can change it at any time. */
export function uses1904(): Promise<boolean> {
  asking ??= new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MILLISECONDS);
    const finish = (): void => {
      clearTimeout(timer);
      resolve();
    };
    ask().then(finish, finish);
  }).then(() => {
    asking = undefined;
    return lastAnswer;
  });
  return asking;
}
