import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');

const CACHE = join(ROOT, '.cache', 'built');
const FOLDERS = ['src', 'functions', 'taskpane', 'hosts', 'scripts', 'assets', 'docs'];
const SOURCES = [...FOLDERS, 'manifest.xml', 'appsscript.json', 'package.json', 'package-lock.json'];
const KEEP_MILLISECONDS = 15 * 60_000;

export type Target = 'excel' | 'sheets' | 'playground' | 'help' | 'package';

/** Runs `npm run build` with these arguments. A failure throws with the build's own message. */
export function runBuild(...args: string[]): void {
  execFileSync(process.execPath, [require.resolve('tsx/cli'), 'scripts/build.ts', ...args], { cwd: ROOT, stdio: 'pipe' });
}

function lastChange(path: string): number {
  const stats = statSync(path);
  return Math.max(stats.ctimeMs, ...(stats.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : []));
}

/**
 * A folder laid out as `dist/` that holds one target, built from the sources as they are now and shared between test files.
 * The targets `excel`, `playground` and `help` write to its `excel/` folder.
 */
export function built(target: Target): string {
  const version = String(Math.max(...SOURCES.map((source) => lastChange(join(ROOT, source)))));
  const folder = join(CACHE, `${version}-${target}`);
  if (existsSync(folder)) return folder;

  mkdirSync(CACHE, { recursive: true });
  for (const name of readdirSync(CACHE).filter((entry) => !entry.startsWith(version))) {
    const made = statSync(join(CACHE, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - made > KEEP_MILLISECONDS) rmSync(join(CACHE, name), { recursive: true, force: true });
  }

  const draft = mkdtempSync(join(CACHE, 'draft-'));
  try {
    runBuild('--target', target, '--out', draft);
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    // Another test file may have finished the same build first.
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
