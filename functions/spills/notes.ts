import type { Steps } from '../../src';
import { remarksOf, type Remark } from '../answers/remarks';
import type { Argument, OutputCell, Rows } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { withAssumptions } from '../plans/assumptions';
import { assumptionRemarks } from '../plans/effects';
import { baselineModelSteps } from '../plans/own-outlook';
import { readRequest } from '../request';
import { stacked } from './table';

const NOTHING_TO_SAY: Remark = {
  series: null,
  code: 'none',
  rows: [],
  warning: false,
  text: 'There is nothing to report about this forecast.',
  option: '',
};

export function remarkRow({ warning, text, option }: Remark): OutputCell[] {
  return [warning ? 'Warning' : 'Note', text, option];
}

export function* noteRows([data, options, assumptions]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const request = withAssumptions(readRequest(data, options, context), assumptions);
  const model = yield* modelSteps(request, context);
  const baseline = yield* baselineModelSteps(request, model, context);
  const remarks = [...assumptionRemarks(request, model, baseline), ...remarksOf(request, model)];
  remarks.sort((a, b) => Number(b.warning) - Number(a.warning));
  const listed = remarks.length > 0 ? remarks : [NOTHING_TO_SAY];
  return stacked(request, ['Kind', 'Note', 'Option'], listed, (remark) => [remarkRow(remark)]);
}
