import { decompose, type Decomposition, type Model } from '../../src';
import type { Request } from '../request';
import { inRangeOrder } from './targets';

/** The model never saw an excluded value. What it holds beyond its estimate is a shock, so that the parts add up to it. */
function withExcludedValues(parts: Decomposition, { observed, excludedRows, table }: Request): Decomposition {
  const values = observed[parts.series];
  for (const row of excludedRows.filter((each) => each < table.origin && !Number.isNaN(values[each]))) {
    const adjusted = values[row] - parts.season[row] - parts.calendar[row];
    parts.shock[row] += adjusted - parts.adjusted[row];
    parts.adjusted[row] = adjusted;
  }
  return parts;
}

export function decompositionsOf(request: Request, model: Model): Decomposition[] {
  return inRangeOrder(request, decompose(model, request.table)).map((parts) => withExcludedValues(parts, request));
}
