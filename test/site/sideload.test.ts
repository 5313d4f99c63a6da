/** `npm run excel` with a certificate of its own, so that no trust store is touched, and with no Excel to start. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { get } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../support/build';
import { startServer } from '../support/process';

const scratch = mkdtempSync(join(tmpdir(), 'sarma-https-'));
afterAll(() => rmSync(scratch, { recursive: true }));

test('serves the add-in over HTTPS, with a manifest for its port and functions.json open to Excel on the web', async () => {
  const [ca, cert, key] = ['ca.crt', 'localhost.crt', 'localhost.key'].map((name) => join(scratch, name));
  const generate = "require('office-addin-dev-certs').generateCertificates(...process.argv.slice(1))";
  execFileSync(process.execPath, ['-e', generate, ca, cert, key], { cwd: ROOT });

  const args = [
    '--import',
    'tsx',
    'scripts/excel.ts',
    '--port',
    '0',
    '--cert',
    cert,
    '--key',
    key,
    '--no-sideload',
    '--out',
    scratch,
  ];
  const { url, printed, stop } = await startServer(args, ROOT);
  const ask = (path) =>
    new Promise((resolve, reject) => get(url + path, { ca: readFileSync(ca), family: 4 }, resolve).on('error', reject));
  try {
    expect(printed).toMatch(/Upload My Add-in[^]*local network access[^]*13530\.20424[^]*2311/);
    expect((await (await ask('manifest.xml')).toArray()).join('')).toContain(`"${url}taskpane.html"`);
    expect((await ask('functions.json')).resume().headers['access-control-allow-origin']).toBe('*');
    expect((await ask('assets/icon-32.png')).resume().headers['cache-control']).toMatch(/^max-age/);
  } finally {
    await stop();
  }
});
