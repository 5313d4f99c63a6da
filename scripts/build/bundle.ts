import { build, type BuildOptions, type Plugin } from 'esbuild';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { ROOT } from './files';

/** Excel for Mac runs add-ins in the system's Safari, which may be old. */
export const BROWSER: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  minify: true,
  format: 'iife',
  target: ['es2020', 'safari14.1'],
  // The package's exported entry is one CommonJS file, from which nothing can be dropped. This is its `module` entry.
  alias: { 'ml-matrix': './node_modules/ml-matrix/src/index.js' },
  legalComments: 'none',
  logLevel: 'error',
  metafile: true,
};

export interface Bundle {
  script: string;
  style: string;
  /** Every file that went in, relative to the project. */
  inputs: string[];
}

/** A module that exports this text and holds it compressed, at under half its size. */
function packedModule(text: string): string {
  const packed = JSON.stringify(deflateRawSync(text, { level: 9 }).toString('base64'));
  return `import { inflateSync, strFromU8, strToU8 } from 'fflate';
    export default strFromU8(inflateSync(strToU8(atob(${packed}), true)));`;
}

/** `import source from 'worker-source:./entry'` gives that entry's bundled text, for a worker started from a blob. */
export function workerSource({ target, supported }: BuildOptions, inputs: string[]): Plugin {
  return {
    name: 'worker-source',
    setup(plugin) {
      plugin.onResolve({ filter: /^worker-source:/ }, ({ path, resolveDir }) => ({
        path: join(resolveDir, path.slice('worker-source:'.length)),
        namespace: 'worker-source',
      }));
      plugin.onLoad({ filter: /.*/, namespace: 'worker-source' }, async ({ path }) => {
        const worker = await bundle(path, { target, supported });
        inputs.push(...worker.inputs);
        return { contents: packedModule(worker.script), resolveDir: ROOT };
      });
    },
  };
}

/** One entry as one script and one style sheet, in memory. */
export async function bundle(entry: string, overrides: BuildOptions = {}): Promise<Bundle> {
  const options = { ...BROWSER, ...overrides };
  const inputs: string[] = [];
  const plugins = [workerSource(options, inputs)];
  const { outputFiles, metafile } = await build({ ...options, entryPoints: [entry], outdir: 'unwritten', write: false, plugins });
  const text = (extension: string): string => outputFiles.find((file) => file.path.endsWith(extension))?.text ?? '';
  return { script: text('.js'), style: text('.css'), inputs: [...inputs, ...Object.keys(metafile?.inputs ?? {})] };
}

/** The sizes allowed are in test/site/size.test.ts. */
export function reportSize(name: string, ...texts: string[]): void {
  console.error(`${name}: ${(Buffer.byteLength(texts.join('')) / 1000).toFixed(0)} KB`);
}
