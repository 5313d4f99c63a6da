/** Runs the project's own lint configuration on a small tree that holds each kind of breach. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { write } from '../../scripts/build/files';
import { ROOT } from '../support/build';

const CIRCLE = 'These import each other';

/** A file, its text, and what the lint says of it. */
const BREACHES = [
  ['src/up.ts', "import '../functions/cells';", 'src may not import functions'],
  ['functions/up.ts', "export type { Host } from '../taskpane/host';", 'functions may not import taskpane'],
  ['taskpane/up.tsx', "void import('../hosts/excel/host');", 'taskpane may not import hosts'],
  ['hosts/excel/tool.ts', "import '../../scripts/build';", 'hosts may not import scripts'],
  ['hosts/sheets/other.ts', "import '../excel/host';", 'hosts/sheets may not import hosts/excel'],
  ['hosts/sheets/worker.ts', "import 'worker-source:../excel/host';", 'hosts/sheets may not import hosts/excel'],
  ['functions/inside.ts', "export type * from '../src/model/types';", 'Reach the core through src/index.ts'],
  ['bench/inside.ts', "export type T = import('../src/model/types').T;", 'Reach the core through src/index.ts'],
  ['functions/options/a.ts', "import '../reader/b';", `${CIRCLE}: functions/options -> functions/reader -> functions/options`],
  ['functions/reader/c.ts', "import type { T } from '../options/d'; export type U = T;", CIRCLE],
  ['taskpane/ui/loose.ts', "import './charts/chart';", `${CIRCLE}: taskpane/ui/loose.ts -> taskpane/ui/charts ->`],
  ['taskpane/ui/charts/plot.ts', "import '../loose';", CIRCLE],
  ['src/one/index.ts', "import '../two';", `${CIRCLE}: src/one -> src/two -> src/three.ts -> src/one`],
  ['src/two/index.ts', "import '../three';", CIRCLE],
  ['src/three.ts', "import './one';", CIRCLE],
  ['src/reading/later.ts', "import '../future/future';", 'src/reading may not import src/future'],
  ['src/notes/inside.ts', "import '../arima/process';", "'../arima/process' import is restricted"],
  ['src/node-module.ts', "import 'node:fs';", "'node:fs' import is restricted"],
  ['src/bare-module.ts', "import 'fs';", "'fs' import is restricted"],
  ['src/node-global.ts', 'process.exit();', "'process' is not defined"],
  ['src/dom-global.ts', 'document.close();', "'document' is not defined"],
  ['src/dom-type.ts', 'export type T = HTMLElement;', "'HTMLElement' is not defined"],
  ['taskpane/excel.ts', 'Excel.run();', 'Only hosts/ may know a host'],
];

const SOUND = {
  'src/index.ts': "export type * from './model/types';",
  'src/model/types.ts': 'export type T = Partial<Record<string, Float64Array>>;',
  'functions/cells.ts': "import '../src';",
  'functions/reader/b.ts': "import '../cells';",
  'functions/options/d.ts': "import '../cells';",
  'taskpane/host.ts': "import '../functions/reader/b';",
  'taskpane/ui/charts/chart.tsx': "import '../../host';",
  'hosts/excel/host.ts': "import '../../taskpane/host'; import '../../src'; import '../../package.json'; Excel.run();",
  'scripts/build.ts': "import '../hosts/excel/host';",
  'test/model.test.ts': "import '../src/model/types';",
};

const root = realpathSync(mkdtempSync(join(tmpdir(), 'sarma-layout-')));
const said = {};

beforeAll(() => {
  for (const [file, text] of [...BREACHES, ...Object.entries(SOUND)]) write(join(root, file), text);
  const eslint = join(dirname(require.resolve('eslint/package.json')), 'bin', 'eslint.js');
  const args = [eslint, '--config', join(ROOT, 'eslint.config.mjs'), '--format', 'json', '.'];
  for (const { filePath, messages } of JSON.parse(spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' }).stdout)) {
    const errors = messages.filter(({ severity }) => severity === 2);
    said[relative(root, filePath).replaceAll('\\', '/')] = errors.map(({ message }) => message);
  }
});
afterAll(() => rmSync(root, { recursive: true }));

test.each(BREACHES)('%s may not hold %s', (file, _, message) => expect(said[file]).toEqual([expect.stringContaining(message)]));

test.each(Object.keys(SOUND))('%s is sound', (file) => expect(said[file]).toEqual([]));
