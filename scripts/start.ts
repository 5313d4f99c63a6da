/** npm start -- [--port N] */
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { servePlayground } from '../hosts/command/serve';
import { LOCAL_URL } from '../hosts/excel/manifest';
import { ROOT, siteFolder } from './build/files';
import { buildHelp } from './build/help';
import { buildPlayground } from './build/playground';
import { parsePort, runScript } from './command';

runScript(async () => {
  const { values } = parseArgs({ options: { port: { type: 'string' } } });
  const port = values.port === undefined ? undefined : parsePort(values.port);
  const settings = { out: join(ROOT, 'dist'), baseUrl: LOCAL_URL };
  console.error('Building the playground...');
  await Promise.all([buildPlayground(settings), buildHelp(settings)]);
  await servePlayground({ port, folder: siteFolder(settings.out) });
});
