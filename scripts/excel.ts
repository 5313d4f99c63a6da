/** npm run excel -- [--port N] [--cert FILE --key FILE] [--out FOLDER] [--no-sideload] [--remove] */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type ServerOptions } from 'node:https';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { logErrorMessage } from 'office-addin-cli';
import { listenOnLoopback, parsePort, staticFiles } from '../hosts/command/serve';
import { LOCAL_URL } from '../hosts/excel/manifest';
import { sideloadSteps } from '../hosts/excel/sideload-steps';
import { buildExcel } from './build/excel';
import { ROOT, siteFolder } from './build/files';
import { buildHelp } from './build/help';
import { buildPlayground } from './build/playground';
import { runScript } from './run-script';

/** Fetched when first needed. Its peer package, some 400 MB that only Teams apps use, is left out; it forgets to ask for semver. */
async function devSettings(command: string): Promise<boolean> {
  const line = `npx --yes --legacy-peer-deps -p semver@7 -p office-addin-dev-settings@4.0.0 office-addin-dev-settings ${command}`;
  const [status] = await once(spawn(line, { shell: true, stdio: 'inherit', cwd: ROOT }), 'exit');
  return status === 0;
}

async function certificate(cert?: string, key?: string): Promise<ServerOptions> {
  if (cert && key) return { cert: readFileSync(cert), key: readFileSync(key) };
  if (cert || key) throw new Error('Give both --cert and --key, or neither.');
  console.log('Excel needs HTTPS. You may be asked to trust a development certificate for localhost, valid for 30 days.');
  return (await import('office-addin-dev-certs')).getHttpsServerOptions();
}

async function sideload(): Promise<void> {
  const { values } = parseArgs({
    options: {
      port: { type: 'string' },
      cert: { type: 'string' },
      key: { type: 'string' },
      // Apart from dist/excel/, which may hold a build for another address.
      out: { type: 'string', default: join(ROOT, 'dist', 'sideload') },
      'no-sideload': { type: 'boolean' },
      remove: { type: 'boolean' },
    },
  });
  const out = resolve(values.out);
  const manifest = join(siteFolder(out), 'manifest.xml');
  if (values.remove) {
    if (!(await devSettings(`unregister "${manifest}"`))) throw new Error('The add-in could not be removed from desktop Excel.');
    return;
  }

  // Excel on the web fetches functions.json from its own origin.
  const files = staticFiles(siteFolder(out), { 'Access-Control-Allow-Origin': '*' });
  const wanted = parsePort(values.port) ?? Number(new URL(LOCAL_URL).port);
  const server = createServer(await certificate(values.cert, values.key), files);
  const port = await listenOnLoopback(server, wanted).catch((error: Error) => {
    throw new Error(`${error.message} Choose another: npm run excel -- --port 3001`);
  });
  const settings = { out, baseUrl: `https://localhost:${port}/` };
  await Promise.all([buildExcel(settings), buildPlayground(settings), buildHelp(settings)]);

  const hasDesktopExcel = process.platform === 'win32' || process.platform === 'darwin';
  if (hasDesktopExcel && !values['no-sideload'] && !(await devSettings(`sideload "${manifest}" desktop --app excel`))) {
    logErrorMessage('Desktop Excel could not be started with the add-in. See docs/excel.md for the steps by hand.');
  }
  console.log(sideloadSteps(settings.baseUrl, manifest));
}

runScript(sideload, logErrorMessage);
