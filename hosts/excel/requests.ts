/** Excel is reported to leave some requests unanswered, and one that waits for a cell's editing to end may wait for ever. */
export function withinSeconds<Result>(seconds: number, request: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`Excel did not answer within ${seconds} seconds`)), 1000 * seconds);
    request.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Reads for a formula, once Office has started and no cell is being edited. A formula must never write: that clears Undo. */
export function readWorkbook<Result>(seconds: number, read: (context: Excel.RequestContext) => Promise<Result>): Promise<Result> {
  const whenReady = async (): Promise<Result> => {
    await globalThis.Office?.onReady?.();
    return Excel.run({ delayForCellEdit: true }, read);
  };
  return withinSeconds(seconds, whenReady());
}

export function supports(set: 'ExcelApi' | 'CustomFunctionsRuntime', version: string): boolean {
  return globalThis.Office?.context?.requirements?.isSetSupported(set, version) ?? false;
}
