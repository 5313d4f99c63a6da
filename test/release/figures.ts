/** Results, cut down to the figures that are recorded. */
export const isNumber = (cell) => typeof cell === 'number';

/** A long list in a few numbers. The sum is weighted by position, so that it also moves when entries change places. */
export function digest(list) {
  const weightedSum = list.reduce((sum, cell, i) => sum + (isNumber(cell) ? Math.abs(cell) * (1 + i / list.length) : 0), 0);
  return [list.length, list.filter(isNumber).length, weightedSum];
}

/** A result that is as long as the data: its shape, its labels with their places, and a digest of the rest. */
export function aligned(rows) {
  const cells = rows.flat();
  const labels = cells.flatMap((cell, i) => (typeof cell === 'string' && /^[A-Z]\D*$/.test(cell) ? [`${i} ${cell}`] : []));
  return { rows: rows.length, labels: labels.slice(0, 8).join(), cells: digest(cells) };
}

export const ends = (rows) => [rows[0], rows[1], rows[rows.length - 1]];

export const forecastFigures = (forecasts) =>
  forecasts.map(({ series, point, standardError, intervals, clipped }) => ({
    series,
    next: point[0],
    point: digest(point),
    standardError: digest(standardError),
    intervals: intervals.map(({ level, lower, upper }) => [level, digest(lower), digest(upper)]),
    clipped,
  }));

export const backtestFigures = ({ series }) =>
  series.map(({ firstRow, actual, scores }) => ({
    firstRow,
    actual: digest(actual),
    scores: scores.map(({ method, logScore, mae, mase, coverage, predicted }) => [
      method,
      logScore,
      mae,
      mase,
      coverage,
      digest(predicted),
    ]),
  }));

export function coreFigures(core, model, table) {
  return {
    forecast: forecastFigures(core.forecast(model, table, 14, [0.8, 0.99])),
    fill: core.fill(model, table).map((column) => column && digest(column)),
    oneStep: core
      .oneStep(model, table)
      .map(({ fitted, standardError, residual, z, logDensity }) => [fitted, standardError, residual, z, logDensity].map(digest)),
  };
}
