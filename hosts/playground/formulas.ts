/** The functions in Univer. Its simpler `registerFunction` will not do, as that turns blank cells into zeros. */
import {
  AsyncObject,
  BaseFunction,
  CalculationMode,
  ErrorType,
  ErrorValueObject,
  FunctionType,
  SetFormulaCalculationStopMutation,
  UniverFormulaEnginePlugin,
  UniverSheetsCorePreset,
  type BaseValueObject,
  type IFunctionInfo,
} from '@univerjs/preset-sheets-core';
import { BooleanNumber, DateSystem, type FUniver, type IPreset } from '@univerjs/presets';
import workerSource from 'worker-source:./worker';
import { createCalculator, type Calculation } from '../../functions/background/calculator';
import { messageOf } from '../../functions/background/messages';
import { FUNCTIONS, type FunctionDeclaration } from '../../functions/catalog';
import { toGrid, toSpill, valuesOf } from './values';

/** Where a formula's message is kept, in its cell's custom data. */
export const MESSAGE_KEY = 'sarmaMessage';

const calculate = createCalculator(() => new Worker(URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' }))));

let running: Calculation | undefined;

/** Not `ErrorValueObject.create`, which shares one object among all cells. */
function failure(message: string): ErrorValueObject {
  const error = new ErrorValueObject(ErrorType.VALUE);
  error.withCustomData({ [MESSAGE_KEY]: message });
  return error;
}

async function evaluate(
  { name, parameters }: FunctionDeclaration,
  args: BaseValueObject[],
  date1904: boolean,
): Promise<BaseValueObject> {
  if (args.length === 0 || args.length > parameters.length) {
    return failure(`SARMA.${name} takes ${parameters.map((each) => (each.optional ? `[${each.name}]` : each.name)).join(', ')}.`);
  }
  // A skipped argument is a bare blank, and a blank cell is a range of one.
  const lacking = parameters.find(({ optional }, index) => !optional && (args[index]?.isNull() ?? true));
  if (lacking) return failure(`SARMA.${name} needs ${lacking.name}, which was left out. ${lacking.description}`);
  const values = args.map(valuesOf);
  running = calculate({ name, args: values.map(toGrid), date1904 });
  const outcome = await running.outcome;
  running = undefined;
  return 'rows' in outcome ? toSpill(outcome.rows, values[0], outcome.formats) : failure(outcome.message);
}

function executor(declaration: FunctionDeclaration): typeof BaseFunction {
  return class extends BaseFunction {
    override isAsync(): boolean {
      return true;
    }

    override calculate(...args: BaseValueObject[]): AsyncObject {
      // An exception would stall every later formula too.
      const result = evaluate(declaration, args, this.getDateSystem() === DateSystem.Date1904);
      return new AsyncObject(result.catch((error) => failure(messageOf(error))));
    }
  };
}

function help({ name, description, parameters }: FunctionDeclaration): IFunctionInfo {
  return {
    functionName: `SARMA.${name}`,
    functionType: FunctionType.User,
    description,
    abstract: description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description,
      example: { range: 'A1:B121', number: '2', text: '', options: '"d=1"' }[parameter.kind],
      require: parameter.optional ? BooleanNumber.FALSE : BooleanNumber.TRUE,
      repeat: BooleanNumber.FALSE,
    })),
  };
}

export function sheetsWithFunctions(container: string): IPreset {
  const { plugins } = UniverSheetsCorePreset({
    container,
    ribbonType: 'simple',
    // It would take the room of the sheets' tabs.
    footer: { zoomSlider: false },
    // Spilled cells are not stored with a workbook, so every formula is calculated when one opens.
    formula: { description: FUNCTIONS.map(help), initialFormulaComputing: CalculationMode.FORCED },
    // A year's label is text on purpose.
    sheets: { disableForceStringAlert: true, disableForceStringMark: true },
  });
  const engine = {
    function: FUNCTIONS.map((declaration) => [executor(declaration), `SARMA.${declaration.name}`]),
    // By default a stop is noticed only after 500 formulas, and those in between become #VALUE!.
    intervalCount: 1,
  };
  const isEngine = (plugin: IPreset['plugins'][number]): boolean =>
    Array.isArray(plugin) && plugin[0] === UniverFormulaEnginePlugin;
  return { plugins: plugins.map((plugin) => (isEngine(plugin) ? [UniverFormulaEnginePlugin, engine] : plugin)) };
}

/**
 * Univer waits for one formula at a time, and asks to stop when the user cancels or edits the same cells again.
 * The fit is then dropped. Its cell may not depend on the next edit, so that edit recalculates everything.
 */
export function cancelFitsOnStop(univerAPI: FUniver): void {
  let dropped = false;
  univerAPI.addEvent(univerAPI.Event.CommandExecuted, ({ id }) => {
    if (id !== SetFormulaCalculationStopMutation.id || !running) return;
    dropped = true;
    running.cancel();
  });
  univerAPI.getFormula().calculationStart((everything) => {
    if (everything) dropped = false;
    else if (dropped) univerAPI.getFormula().executeCalculation();
  });
}
