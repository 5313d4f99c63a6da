/** `sarma` and `sarma/formulas` for `import` and `require`, with their types, and the `sarma` command. */
import { build, type BuildOptions } from 'esbuild';
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, write, type BuildSettings } from './files';

const ENTRIES = { index: 'src/public', formulas: 'functions/formulas' };

const NODE: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'error',
};

async function writeTypes(lib: string): Promise<void> {
  // Loaded here, as it is slow to load and no other target needs it.
  const { default: ts } = await import('typescript');
  const program = ts.createProgram(
    Object.values(ENTRIES).map((entry) => join(ROOT, `${entry}.ts`)),
    {
      target: ts.ScriptTarget.ES2020,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      strict: true,
      types: [],
      noCheck: true,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: ROOT,
      outDir: join(lib, 'types'),
    },
  );
  if (program.emit().emitSkipped) throw new Error('The types could not be written. Run "npm run typecheck" to see why.');
  for (const [name, entry] of Object.entries(ENTRIES)) {
    for (const extension of ['d.ts', 'd.mts']) write(join(lib, `${name}.${extension}`), `export * from './types/${entry}.js';\n`);
  }
}

export async function buildPackage({ out }: BuildSettings): Promise<void> {
  const lib = join(out, 'lib');
  const command = join(out, 'bin', 'sarma.js');
  rmSync(lib, { recursive: true, force: true });

  const entryPoints = Object.entries(ENTRIES).map(([name, entry]) => ({ in: `${entry}.ts`, out: name }));
  await Promise.all([
    build({ ...NODE, entryPoints, outdir: lib, format: 'esm', splitting: true, outExtension: { '.js': '.mjs' } }),
    build({ ...NODE, entryPoints, outdir: lib, format: 'cjs' }),
    build({
      ...NODE,
      entryPoints: ['hosts/command/main.ts'],
      outfile: command,
      format: 'cjs',
      banner: { js: '#!/usr/bin/env node' },
    }),
  ]);
  chmodSync(command, 0o755);
  await writeTypes(lib);
}
