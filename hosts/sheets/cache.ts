/**
 * Each formula is a separate run of the script, so fits are shared through the document's cache.
 * The script cache will not do: in a library it is one store for every spreadsheet that uses it.
 */
import { checkModel, type Model } from '../../src';
import type { ModelCache } from '../../functions/context';

/** A hash of the code, set by the build, so that an update never meets the models of the version before. */
declare const SARMA_BUILD: string;

/** A value may have 100 KB, and the cache 1,000 values, for six hours at most. */
const PART_LENGTH = 90_000;
const MAX_PARTS = 20;
const SECONDS_KEPT = 21_600;

const partKey = (key: string, part: number): string => `sarma:${SARMA_BUILD}:${key}:${part}`;

/** In ASCII, so that a character is a byte. */
function serialise(model: Model): string {
  return JSON.stringify(model).replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The first part starts with the number of parts and a space. */
function read(store: GoogleAppsScript.Cache.Cache, key: string): Model | null {
  const first = store.get(partKey(key, 0));
  if (!first) return null;
  const parts = [first.slice(first.indexOf(' '))];
  for (let part = 1; part < parseInt(first, 10); part++) {
    const text = store.get(partKey(key, part));
    if (!text) return null;
    parts.push(text);
  }
  const model = JSON.parse(parts.join('')) as Model;
  checkModel(model);
  return model;
}

function write(store: GoogleAppsScript.Cache.Cache, key: string, model: Model): void {
  const text = serialise(model);
  const count = Math.ceil(text.length / PART_LENGTH);
  if (count > MAX_PARTS) return;
  for (let part = count - 1; part >= 0; part--) {
    const slice = text.slice(part * PART_LENGTH, (part + 1) * PART_LENGTH);
    store.put(partKey(key, part), part === 0 ? `${count} ${slice}` : slice, SECONDS_KEPT);
  }
}

/** The cache may be absent, full or damaged, and none of that may fail a formula: it fits again. */
function attempt<Result>(use: (store: GoogleAppsScript.Cache.Cache) => Result): Result | null {
  try {
    const store = CacheService.getDocumentCache();
    return store && use(store);
  } catch {
    return null;
  }
}

export const documentCache: ModelCache = {
  get: (key) => attempt((store) => read(store, key)),
  set: (key, model) => void attempt((store) => write(store, key, model)),
};
