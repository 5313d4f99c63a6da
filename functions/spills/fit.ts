import type { Steps } from '../../src';
import type { Argument, Rows } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { readRequest } from '../request';
import { saveModel } from '../saved/write';

export function* fitRows([data, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const request = readRequest(data, options, context);
  return saveModel(yield* modelSteps(request, context), request);
}
