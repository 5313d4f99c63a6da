import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { FUNCTIONS } from '../../functions/catalog';
import { bundle, reportSize } from './bundle';
import { readSource, ROOT, siteFolder, write, type BuildSettings } from './files';
import { manifestFor } from './manifest';
import { notices, NOTICES_FILE } from './notices';

/**
 * functions.json. Every parameter is a matrix of `any`, the one type that lets blanks and text through unchanged.
 * The data-type flag also admits error cells; adding the flag for errors alone would crash Office 2021.
 */
function metadata(baseUrl: string): object {
  return {
    allowCustomDataForDataTypeAny: true,
    functions: FUNCTIONS.map(({ name, description, parameters }) => ({
      id: name,
      name,
      description,
      helpUrl: `${baseUrl}help/${name.toLowerCase()}.html`,
      options: { cancelable: true, requiresParameterAddresses: true },
      parameters: parameters.map((parameter) => ({
        name: parameter.name,
        description: parameter.description,
        type: 'any',
        dimensionality: 'matrix',
        ...(parameter.optional && { optional: true }),
      })),
      result: { type: 'any', dimensionality: 'matrix' },
    })),
  };
}

export async function buildExcel({ out, baseUrl }: BuildSettings): Promise<void> {
  const site = siteFolder(out);
  const [functions, pane] = await Promise.all([bundle('hosts/excel/functions.ts'), bundle('hosts/excel/pane.ts')]);
  reportSize('Excel functions', functions.script);
  reportSize('Excel task pane', pane.script, pane.style);

  write(join(site, 'functions.js'), functions.script);
  write(join(site, 'functions.json'), JSON.stringify(metadata(baseUrl), null, 2));
  write(join(site, 'taskpane.js'), pane.script);
  write(join(site, 'taskpane.css'), pane.style);
  write(join(site, 'taskpane.html'), readSource('hosts/excel/taskpane.html'));
  write(join(site, 'manifest.xml'), manifestFor(baseUrl));
  write(join(site, NOTICES_FILE), notices([...functions.inputs, ...pane.inputs]));
  cpSync(join(ROOT, 'assets'), join(site, 'assets'), { recursive: true });
}
