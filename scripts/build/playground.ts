import { build } from 'esbuild';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CO2, EMPLOYMENT, UNEMPLOYMENT } from '../../hosts/playground/samples';
import { BROWSER, workerSource } from './bundle';
import { readSource, siteFolder, write, type BuildSettings } from './files';
import { notices, NOTICES_FILE } from './notices';

export async function buildPlayground({ out }: BuildSettings): Promise<void> {
  const site = siteFolder(out);
  const outdir = join(site, 'playground');
  rmSync(outdir, { recursive: true, force: true });

  // Split, because Univer loads its hyphenation dictionaries, a third of its size, only on demand.
  const inputs: string[] = [];
  const { metafile } = await build({
    ...BROWSER,
    entryPoints: ['hosts/playground/main.ts'],
    outdir,
    format: 'esm',
    splitting: true,
    target: 'es2022',
    chunkNames: 'chunks/[hash]',
    plugins: [workerSource(BROWSER, inputs)],
  });
  inputs.push(...Object.keys(metafile?.inputs ?? {}));

  const credits = [CO2, EMPLOYMENT, UNEMPLOYMENT].map(({ title, credit }) => `${title}\n\n${credit}`);
  write(join(outdir, NOTICES_FILE), notices(inputs, credits));
  write(join(outdir, 'icon.svg'), readSource('assets/icon.svg'));
  write(join(site, 'index.html'), readSource('hosts/playground/index.html'));
}
