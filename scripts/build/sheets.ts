import { parse } from 'acorn';
import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ENGINE, engineDeclarations, wrapperDeclarations } from '../../hosts/sheets/declarations';
import { LINE_LIMIT, sidebarPage } from '../../hosts/sheets/sidebar-page';
import { bundle, reportSize, type Bundle } from './bundle';
import { readSource, VERSION, write, type BuildSettings } from './files';
import { notices, NOTICES_FILE } from './notices';

const BUILD_MARK = '@@build@@';

async function engine(): Promise<Bundle> {
  const built = await bundle('hosts/sheets/main.ts', {
    target: 'es2019',
    globalName: ENGINE,
    define: { SARMA_BUILD: JSON.stringify(BUILD_MARK) },
    lineLimit: LINE_LIMIT,
  });
  const hash = createHash('sha256').update(built.script).digest('hex').slice(0, 12);
  return { ...built, script: built.script.split(BUILD_MARK).join(hash) };
}

export async function buildSheets({ out }: BuildSettings): Promise<void> {
  const [server, sidebar] = await Promise.all([
    engine(),
    bundle('hosts/sheets/sidebar.ts', { supported: { 'template-literal': false } }),
  ]);
  const entries = engineDeclarations(VERSION);
  const wrapper = wrapperDeclarations(VERSION);
  const page = sidebarPage(sidebar.script, sidebar.style);
  for (const script of [server.script, entries, wrapper]) parse(script, { ecmaVersion: 2019 });
  reportSize('Sheets functions', server.script, entries);
  reportSize('Sheets task pane', page);

  // clasp pushes whatever the folder holds.
  const folder = join(out, 'sheets');
  rmSync(folder, { recursive: true, force: true });
  write(join(folder, 'Engine.js'), server.script);
  write(join(folder, 'Functions.js'), entries);
  write(join(folder, 'Sidebar.html'), page);
  write(join(folder, 'appsscript.json'), readSource('appsscript.json'));
  write(join(folder, NOTICES_FILE), notices([...server.inputs, ...sidebar.inputs]));
  write(join(out, 'sheets-wrapper', 'Wrapper.js'), wrapper);
}
