export { estimateSimulationSeconds } from './cost';
export { odds, outlook } from './outlook';
export { MOST_PATHS, paths } from './paths';
export type * from './types';
