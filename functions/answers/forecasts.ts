import { forecast, type Forecast, type Model } from '../../src';
import type { Request } from '../request';
import { inRangeOrder } from './targets';
import { unitOptions } from '../units';

export function forecastsOf(request: Request, model: Model, horizon: number, levels = request.levels): Forecast[] {
  return inRangeOrder(request, forecast(model, request.table, horizon, levels, unitOptions(request)));
}
