/** npm run build -- [--base-url URL] [--out FOLDER] [--target NAME]... */
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, type BuildSettings } from './build/files';
import { LOCAL_URL, parseBaseUrl } from './build/manifest';

/** Loaded on demand, so that a target builds with only its own sources in order. */
const TARGETS: Record<string, (settings: BuildSettings) => Promise<void>> = {
  excel: async (settings) => (await import('./build/excel')).buildExcel(settings),
  sheets: async (settings) => (await import('./build/sheets')).buildSheets(settings),
  playground: async (settings) => (await import('./build/playground')).buildPlayground(settings),
  help: async (settings) => (await import('./build/help')).buildHelp(settings),
  package: async (settings) => (await import('./build/package')).buildPackage(settings),
};

async function main(): Promise<void> {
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
}

main().catch((error: Error) => {
  console.error(`The build failed. ${error.message}`);
  process.exitCode = 1;
});
