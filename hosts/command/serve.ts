/** A static file server for this computer alone. */
import { createReadStream, existsSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { SarmaError } from '../../src';

const DEFAULT_PORT = 8080;

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.xml': 'application/xml',
};

/** The file that an address names, with links followed, or null unless that lies inside the folder. */
async function locate(folder: string, address: string): Promise<string | null> {
  try {
    const path = decodeURIComponent(address.split('?')[0]);
    const root = await realpath(folder);
    const file = await realpath(join(root, path.endsWith('/') ? `${path}index.html` : path));
    return file.startsWith(root + sep) && (await stat(file)).isFile() ? file : null;
  } catch {
    return null;
  }
}

/** A site that points its own name at 127.0.0.1 still sends that name. */
const isLocal = (request: IncomingMessage): boolean =>
  /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(request.headers.host ?? '');

export function staticFiles(folder: string, headers: Record<string, string> = {}): RequestListener {
  return async (request, response) => {
    if (!isLocal(request)) return response.writeHead(403).end('Open this server as localhost.');
    if (request.method !== 'GET' && request.method !== 'HEAD') return response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    const file = await locate(folder, request.url ?? '/');
    if (!file) return response.writeHead(404).end('Not found.');
    response.writeHead(200, {
      'Content-Type': CONTENT_TYPES[extname(file)] ?? 'application/octet-stream',
      'X-Content-Type-Options': 'nosniff',
      // Excel drops ribbon icons that may not be cached.
      'Cache-Control': extname(file) === '.png' ? 'max-age=3600' : 'no-cache',
      ...headers,
    });
    await pipeline(createReadStream(file), response).catch(() => response.destroy());
  };
}

export function parsePort(text?: string): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new SarmaError('usage', `--port takes a number from 0 to 65535, not "${text}".`);
}

/** Resolves to the port, which is any free one for 0. */
export function listenOnLoopback(server: Server, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once('error', (error: NodeJS.ErrnoException) => {
      const reason = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`;
      reject(new SarmaError('port-unavailable', `Port ${port} ${reason}.`));
    });
    server.listen(port, '127.0.0.1', () => resolve((server.address() as AddressInfo).port));
  });
}

/** The default folder is the site beside the built command. With no port given, a busy default gives way to any free port. */
export async function servePlayground({
  port,
  folder = join(__dirname, '..', 'excel'),
}: {
  port?: number;
  folder?: string;
}): Promise<void> {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new SarmaError('not-built', 'The playground is not built. Run "npm run build".');
  }
  const server = createServer(staticFiles(folder));
  const opened = await listenOnLoopback(server, port ?? DEFAULT_PORT).catch((error: SarmaError) => {
    if (port !== undefined) throw new SarmaError(error.code, `${error.message} Choose another with --port, or leave it out.`);
    return listenOnLoopback(server, 0);
  });
  console.log(`The SARMA playground is at http://127.0.0.1:${opened}/\nPress Ctrl+C to stop.`);
}
