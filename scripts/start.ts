/** npm start -- [--port N] */
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { parsePort, servePlayground } from '../hosts/command/serve';
import { LOCAL_URL } from '../hosts/excel/manifest';
import { ROOT, siteFolder } from './build/files';
import { buildHelp } from './build/help';
import { buildPlayground } from './build/playground';
import { runScript } from './run-script';

runScript(async () => {
  const { values } = parseArgs({ options: { port: { type: 'string' } } });
  const port = parsePort(values.port);
  const settings = { out: join(ROOT, 'dist'), baseUrl: LOCAL_URL };
  console.error('Building the playground...');
  await Promise.all([buildPlayground(settings), buildHelp(settings)]);
  await servePlayground({ port, folder: siteFolder(settings.out) });
});
