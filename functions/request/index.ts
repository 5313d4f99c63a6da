/** The way in: from a range and its options to a `Request`. */
export { cellsOf, placeOf } from '../reader/positions';
export type { Measure, ReadingNote } from '../reader/types';
export type { Facet, Item, PeriodSlot, SheetMap, Slot, TotalSlot } from '../reader/map-types';
export { outlineRange, type RangeOutline } from './outline';
export { readRequest } from './read';
export { checkRegressors, regressorHorizon } from './regressors';
export type { Known, Request } from './types';
