import { createServer } from 'node:http';
import { listenOnLoopback, staticFiles } from '../../hosts/command/serve';

export interface Site {
  /** Ends in a slash. */
  url: string;
  close(): Promise<void>;
}

/** Serves a folder on a free loopback port, with the product's own server. */
export async function serve(folder: string, headers?: Record<string, string>): Promise<Site> {
  const server = createServer(staticFiles(folder, headers));
  const port = await listenOnLoopback(server, 0);
  return {
    url: `http://127.0.0.1:${port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
