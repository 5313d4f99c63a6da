/** The licences of the packages that a bundle holds, found from the files that went into it. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readSource, ROOT } from './files';

export const NOTICES_FILE = 'THIRD-PARTY-NOTICES.txt';

const PERMISSIVE = /^(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0)$/;

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(readSource(`${folder}/package.json`));
  if (!PERMISSIVE.test(license))
    throw new Error(`${name} would be bundled, but its licence, ${license}, is not known to allow that.`);
  const files = readdirSync(join(ROOT, folder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = files.map((file) => readSource(`${folder}/${file}`).trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

export function notices(inputs: readonly string[], credits: readonly string[] = []): string {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const sections = [`SARMA\n\n${readSource('LICENSE').trim()}`, ...credits, ...[...folders].sort().map(notice)];
  return `${sections.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
