import type { Calculation, Call, Outcome } from '../../functions/background/calculator';
import { messageOf } from '../../functions/background/messages';
import { FUNCTIONS, type FunctionDeclaration } from '../../functions/catalog';
import { restoreBlanks } from './blanks';
import { mayHoldSerialDates, uses1904 } from './date-system';
import { fromExcel, refusalOf, toExcel, withoutLongTail } from './values';

type Invocation = CustomFunctions.CancelableInvocation;
type Calculate = (call: Call) => Calculation;

async function evaluate(
  declaration: FunctionDeclaration,
  values: unknown[],
  invocation: Invocation,
  calculate: Calculate,
): Promise<Outcome> {
  let cancelled = false;
  let calculation: Calculation | undefined = undefined;
  invocation.onCanceled = () => {
    cancelled = true;
    calculation?.cancel();
  };

  const addresses = invocation.parameterAddresses ?? [];
  const ranges = declaration.parameters.map(async (parameter, index) => {
    const grid = fromExcel(values[index]);
    return grid && withoutLongTail(await restoreBlanks(grid, parameter, addresses[index]));
  });
  const args = await Promise.all(ranges);
  const dated = args.findIndex((grid, i) => (i === 0 || declaration.parameters[i].table) && grid && mayHoldSerialDates(grid));
  const date1904 = dated >= 0 && (await uses1904(addresses[dated] ?? ''));

  calculation = calculate({ name: declaration.name, args, date1904 });
  if (cancelled) calculation.cancel();
  const outcome = await calculation.outcome;
  const message = 'rows' in outcome && refusalOf(outcome.rows);
  return message ? { message } : outcome;
}

export function registerFunctions(calculate: Calculate): void {
  for (const declaration of FUNCTIONS) {
    CustomFunctions.associate(declaration.name, async (...values: unknown[]) => {
      const invocation = values.pop() as Invocation;
      const outcome = await evaluate(declaration, values, invocation, calculate).catch((error) => ({
        message: messageOf(error),
      }));
      if ('rows' in outcome) return toExcel(outcome.rows, outcome.formats, values[0]);
      // Of the errors that Excel lets us raise, only #VALUE! and #N/A show a message, and #N/A would be read as a missing value.
      throw new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, outcome.message);
    });
  }
}
