/** Runs `npm ci` unless every package in the lock file is there. Plain JavaScript, as it runs before anything is installed. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('../', import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isInstalled([folder, { version, optional }]) {
  const manifest = `${folder}/package.json`;
  return folder === '' || optional || (existsSync(new URL(manifest, root)) && read(manifest).version === version);
}

if (!Object.entries(read('package-lock.json').packages).every(isInstalled)) {
  console.error('Installing dependencies...');
  // Without scripts, or the package's own `prepare` would build everything. Standard output stays free for `npm pack --json`.
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run';
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
}
