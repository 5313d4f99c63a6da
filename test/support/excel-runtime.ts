/** Runs the built functions.js with no page and no worker, under a stand-in for office.js that enforces load and sync. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { built } from './build';
import { fakeWorkbook, requestFlags, requirements, type WorkbookSetup } from './excel-workbook';

/** Excel on the web never shows a larger result. */
const WEB_BYTES = 5_000_000;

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

/** A property can be read only once it is loaded and synced, and none can be set. `flags` gets those of each batch. */
function requestContext(workbook, flags, stalled) {
  let queued = [];
  let members = [];
  function guard(target) {
    const loaded = new Map();
    const load = (names) =>
      queued.push(() =>
        [...names.split(', ').map((name) => name.split('/')[0]), 'isNullObject'].forEach((name) =>
          loaded.set(name, target[name]),
        ),
      );
    return new Proxy(
      {},
      {
        get(_, name: string) {
          if (name === 'load') return load;
          if (loaded.has(name)) return loaded.get(name);
          if (name === 'worksheets' || name === 'functions') return guard(target[name]);
          if (typeof Object.getOwnPropertyDescriptor(target, name)?.value !== 'function')
            throw new Error(`PropertyNotLoaded: ${name}`);
          members.push(name);
          return (...args) => guard(target[name](...args));
        },
        set: () => false,
      },
    );
  }
  const sync = async () => {
    const batch = queued;
    flags.push(requestFlags(members));
    [queued, members] = [[], []];
    if (stalled) await new Promise(() => {});
    batch.forEach((action) => action());
  };
  return { workbook: guard(workbook), sync };
}

export function startExcel(setup: WorkbookSetup, globals = {}) {
  const folder = join(built('excel'), 'excel');
  const metadata = JSON.parse(readFileSync(join(folder, 'functions.json'), 'utf8'));
  const { workbook, reads, pass } = fakeWorkbook(setup);
  const flags = [];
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
    Office: {
      onReady: async () => ({ host: 'Excel' }),
      context: { platform: setup.platform ?? 'PC', requirements: requirements(setup.sets) },
    },
    Excel: { run: async (_, batch) => batch(requestContext(workbook, flags, setup.stalled)) },
    ...globals,
  });

  /** Resolves to what the formula returned or threw, and has `cancel`. */
  function call(name, ...args) {
    const { id, parameters } = metadata.functions.find((each) => each.name === name);
    const { values, addresses } = pass(args, parameters);
    const invocation = { parameterAddresses: addresses, onCanceled: undefined };
    const result = Promise.resolve(associated.get(id)(...values, invocation))
      .then((rows) => (setup.platform === 'OfficeOnline' && JSON.stringify(rows).length > WEB_BYTES ? '#BUSY!' : rows))
      .catch((error) => error);
    return Object.assign(result, { cancel: () => invocation.onCanceled() });
  }

  return { call, reads, flags, associated, metadata };
}
