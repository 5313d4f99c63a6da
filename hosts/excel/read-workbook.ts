/** Reads from the workbook once Office has started and no cell is being edited. A formula must never write. */
export async function readWorkbook<Result>(read: (context: Excel.RequestContext) => Promise<Result>): Promise<Result> {
  await globalThis.Office?.onReady?.();
  return Excel.run({ delayForCellEdit: true }, read);
}
