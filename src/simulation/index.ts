export { estimateSimulationSeconds } from './cost';
export { odds, outlook } from './outlook';
export { MOST_PATHS, paths } from './paths';
export { MEASURES } from './types';
export type * from './types';
