/** npm run build -- [--base-url URL] [--out FOLDER] [--target NAME]... */
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { LOCAL_URL, parseBaseUrl } from '../hosts/excel/manifest';
import { buildExcel } from './build/excel';
import { ROOT, type BuildSettings } from './build/files';
import { buildHelp } from './build/help';
import { buildPackage } from './build/package';
import { buildPlayground } from './build/playground';
import { buildSheets } from './build/sheets';
import { runScript } from './run-script';

const TARGETS: Record<string, (settings: BuildSettings) => Promise<void>> = {
  excel: buildExcel,
  sheets: buildSheets,
  playground: buildPlayground,
  help: buildHelp,
  package: buildPackage,
};

runScript(async () => {
  const { values } = parseArgs({
    options: {
      'base-url': { type: 'string', default: LOCAL_URL },
      out: { type: 'string', default: join(ROOT, 'dist') },
      target: { type: 'string', multiple: true, default: Object.keys(TARGETS) },
    },
  });
  const unknown = values.target.find((name) => !Object.keys(TARGETS).includes(name));
  if (unknown !== undefined) throw new Error(`There is no target "${unknown}". Choose from ${Object.keys(TARGETS).join(', ')}.`);

  const settings = { out: resolve(values.out), baseUrl: parseBaseUrl(values['base-url']) };
  for (const name of values.target) await TARGETS[name](settings);
  console.error(`Built ${values.target.join(', ')} in ${settings.out}`);
});
