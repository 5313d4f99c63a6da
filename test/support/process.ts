import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts a server with Node, and resolves once it prints its address. */
export async function startServer(args: string[], cwd: string) {
  const child = spawn(process.execPath, args, { cwd });
  const ended = once(child, 'exit');
  let output = '';
  child.stderr.on('data', (text) => (output += text));
  const [url, printed] = await new Promise<string[]>((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const address = /https?:\/\/\S+/.exec(String(text));
      if (address) resolve([address[0], String(text)]);
    });
    void ended.then(() => reject(new Error(output)));
  });
  return { url, printed, stop: () => child.kill() && ended };
}
