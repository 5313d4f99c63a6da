/** Runs the built functions.js with no page and no worker, under a stand-in for office.js that enforces load and sync. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { built } from './build';
import { fakeWorkbook, type WorkbookSetup } from './excel-workbook';

export class CellError {
  type = 'Error';
  basicValue: string;

  constructor(
    public code: string,
    public message?: string,
  ) {
    this.basicValue = code;
  }
}

/** A property can be read only once it is loaded and synced, and nothing can be written. */
function requestContext(workbook) {
  let queued = [];
  function guard(target) {
    const loaded = new Map();
    const load = (names) =>
      queued.push(() => [...names.split(', '), 'isNullObject'].forEach((name) => loaded.set(name, target[name])));
    return new Proxy(
      {},
      {
        get(_, name: string) {
          if (name === 'load') return load;
          if (loaded.has(name)) return loaded.get(name);
          if (name === 'worksheets' || name === 'functions') return guard(target[name]);
          if (typeof Object.getOwnPropertyDescriptor(target, name)?.value !== 'function')
            throw new Error(`PropertyNotLoaded: ${name}`);
          return (...args) => guard(target[name](...args));
        },
        set: () => false,
      },
    );
  }
  const sync = async () => {
    const batch = queued;
    queued = [];
    batch.forEach((action) => action());
  };
  return { workbook: guard(workbook), sync };
}

export function startExcel(setup: WorkbookSetup, globals = {}) {
  const folder = join(built('excel'), 'excel');
  const metadata = JSON.parse(readFileSync(join(folder, 'functions.json'), 'utf8'));
  const { workbook, reads, pass } = fakeWorkbook(setup);
  const associated = new Map();
  runInNewContext(readFileSync(join(folder, 'functions.js'), 'utf8'), {
    Math,
    setTimeout,
    clearTimeout,
    CustomFunctions: {
      associate: (id, run) => associated.set(id, run),
      Error: CellError,
      ErrorCode: { invalidValue: '#VALUE!', notAvailable: '#N/A' },
    },
    Office: { onReady: async () => ({ host: 'Excel' }) },
    Excel: { run: async (_, batch) => batch(requestContext(workbook)) },
    ...globals,
  });

  /** Resolves to what the formula returned or threw, and has `cancel`. */
  function call(name, ...args) {
    const { id, parameters } = metadata.functions.find((each) => each.name === name);
    const { values, addresses } = pass(args, parameters);
    const invocation = { parameterAddresses: addresses, onCanceled: undefined };
    const result = Promise.resolve(associated.get(id)(...values, invocation)).catch((error) => error);
    return Object.assign(result, { cancel: () => invocation.onCanceled() });
  }

  return { call, reads, associated, metadata };
}
