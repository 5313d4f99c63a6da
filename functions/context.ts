import type { Model } from '../src';

/** Fitted models by a short key that covers the history and the model's options, but not the horizon or the levels. */
export interface ModelCache {
  get(key: string): Model | null | undefined;
  set(key: string, model: Model): void;
}

export interface TimeBudget {
  /** Work estimated to take longer is refused at once, and work that does take longer is stopped between two steps. */
  seconds: number;
  /** False where the engine may only interpret, as Apps Script may. */
  jit: boolean;
}

/** What an adapter tells the shared code about its host. */
export interface HostContext {
  /** Whether serial numbers count days from 1904, not 1900. */
  date1904?: boolean;
  /** Default: one small cache in memory. */
  cache?: ModelCache;
  /** Default: work estimated at over two minutes is refused, and no clock is read. */
  budget?: TimeBudget;
}

/** Keeps the `capacity` models used last. */
export function memoryCache(capacity = 32): ModelCache {
  const models = new Map<string, Model>();
  const set = (key: string, model: Model): void => {
    models.delete(key);
    models.set(key, model);
    if (models.size > capacity) models.delete(models.keys().next().value as string);
  };
  return {
    get(key) {
      const model = models.get(key);
      if (model) set(key, model);
      return model;
    },
    set,
  };
}
