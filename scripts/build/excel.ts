import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { manifestFor } from '../../hosts/excel/manifest';
import { functionsMetadata } from '../../hosts/excel/metadata';
import { bundle, reportSize } from './bundle';
import { readSource, ROOT, siteFolder, write, type BuildSettings } from './files';
import { notices, NOTICES_FILE } from './notices';

export async function buildExcel({ out, baseUrl }: BuildSettings): Promise<void> {
  const site = siteFolder(out);
  const [functions, pane] = await Promise.all([bundle('hosts/excel/functions.ts'), bundle('hosts/excel/pane.ts')]);
  reportSize('Excel functions', functions.script);
  reportSize('Excel task pane', pane.script, pane.style);

  write(join(site, 'functions.js'), functions.script);
  write(join(site, 'functions.json'), JSON.stringify(functionsMetadata(baseUrl), null, 2));
  write(join(site, 'taskpane.js'), pane.script);
  write(join(site, 'taskpane.css'), pane.style);
  write(join(site, 'taskpane.html'), readSource('hosts/excel/taskpane.html'));
  write(join(site, 'manifest.xml'), manifestFor(baseUrl, readSource('manifest.xml')));
  write(join(site, NOTICES_FILE), notices([...functions.inputs, ...pane.inputs]));
  cpSync(join(ROOT, 'assets'), join(site, 'assets'), { recursive: true });
}
