import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listenOnLoopback, servePlayground } from '../../hosts/command/serve';
import { serve } from '../support/server';

const scratch = mkdtempSync(join(tmpdir(), 'sarma-serve-'));
const folder = join(scratch, 'site');
let site;

beforeAll(async () => {
  for (const name of ['site/help', 'site-private']) mkdirSync(join(scratch, name), { recursive: true });
  for (const name of ['site/index.html', 'site/help/a b.css', 'outside.txt', 'site-private/outside.txt'])
    writeFileSync(join(scratch, name), name);
  symlinkSync(join(scratch, 'site-private'), join(folder, 'link'), 'junction');
  site = await serve(folder);
});
afterAll(async () => {
  await site.close();
  rmSync(scratch, { recursive: true });
});

/** Sends the path as it is written, which `fetch` would tidy. */
function ask(path, options = {}) {
  return new Promise((resolve, reject) => {
    request(site.url, { path, ...options }, async (response) => {
      resolve({ status: response.statusCode, type: response.headers['content-type'], body: (await response.toArray()).join('') });
    })
      .on('error', reject)
      .end();
  });
}

test('serves its files with their types', async () => {
  expect(await ask('/?x=1')).toEqual({ status: 200, type: 'text/html; charset=utf-8', body: 'site/index.html' });
  expect(await ask('/help/a%20b.css')).toMatchObject({ status: 200, type: 'text/css; charset=utf-8' });
});

test.each([
  '/../outside.txt',
  '/%2e%2e/outside.txt',
  '/help/..%2f..%2foutside.txt',
  '/..%5coutside.txt',
  '/../site-private/outside.txt',
  '/link/outside.txt',
  '/help/',
  '/help',
  '/%',
  '/index.html%00',
])('%s is not found', async (path) => expect(await ask(path)).toMatchObject({ status: 404, body: 'Not found.' }));

test('refuses other methods, and requests made under another name', async () => {
  expect((await ask('/', { method: 'PUT' })).status).toBe(405);
  expect((await ask('/', { headers: { Host: 'localhost.example' } })).status).toBe(403);
});

test('listens on loopback only', async () => {
  const server = createServer();
  await listenOnLoopback(server, 0);
  expect(server.address().address).toBe('127.0.0.1');
  server.close();
});

test('says what to do about a busy port or a missing build', async () => {
  await expect(servePlayground({ folder, port: Number(new URL(site.url).port) })).rejects.toThrow(
    /is in use\. Choose another with --port/,
  );
  await expect(servePlayground({ folder: scratch })).rejects.toThrow(/npm run build/);
});
