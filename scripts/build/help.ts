/** The site's help: a page for each function, which Excel links to, and the manual. */
import { Marked } from 'marked';
import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { FUNCTIONS, type FunctionDeclaration } from '../../functions/catalog';
import { FUNCTION_HELP } from '../../functions/help';
import { checklistSheet, DIALECTS } from './checklist';
import { escapeMarkup, readSource, ROOT, siteFolder, write, type BuildSettings } from './files';

/** The anchor that GitHub gives a heading, so that the manual's links work in both places. */
const anchor = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replace(/ /g, '-');

const markdown = new Marked({
  renderer: {
    heading({ depth, text, tokens }) {
      return `<h${depth} id="${anchor(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    link({ href, tokens }) {
      const label = this.parser.parseInline(tokens);
      // The source files are not on the site.
      if (href.startsWith('../')) return label;
      return `<a href="${escapeMarkup(href.replace(/^([\w-]+)\.md/, '$1.html'))}">${label}</a>`;
    },
  },
});

const titleOf = (text: string): string => /^# (.*)/m.exec(text)?.[1].replace(/`/g, '') ?? 'Help';

function page(text: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(titleOf(text))} | SARMA</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="help.css">
</head>
<body>
<nav>
<img src="icon.svg" alt="" width="28" height="28"><strong>SARMA</strong>
<a href="index.html">Help</a><a href="excel.html">Add to Excel</a><a href="sheets.html">Add to Sheets</a><a href="../index.html">Playground</a>
</nav>
<main>
${markdown.parse(text, { async: false })}</main>
</body>
</html>
`;
}

function functionPage({ name, description, parameters }: FunctionDeclaration): string {
  const { result, example } = FUNCTION_HELP[name];
  const signature = parameters.map((parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name)).join(', ');
  return [
    `# SARMA.${name}`,
    description,
    `    =SARMA.${name}(${signature})`,
    `In Google Sheets it is \`SARMA_${name}\`.`,
    '## Arguments',
    ['| Argument | Meaning |', '|---|---|', ...parameters.map((each) => `| \`${each.name}\` | ${each.description} |`)].join('\n'),
    'The [reference](reference.md) lists the options, and [Inputs](inputs.md) says how a range is read.',
    '## Result',
    result.replace(/]\(#/g, '](reference.md#'),
    '## Example',
    'With a header row, months in column A and values in column B:',
    `    ${example}`,
  ].join('\n\n');
}

function indexPage(manual: [name: string, text: string][]): string {
  const functions = FUNCTIONS.map(({ name, description }) => `| [SARMA.${name}](${name.toLowerCase()}.md) | ${description} |`);
  const pages = manual.map(([name, text]) => `- [${titleOf(text)}](${name}.md)`);
  return ['# Help', '## Functions', '', '| Function | What it does |', '|---|---|', ...functions, '', '## Manual', ...pages].join(
    '\n',
  );
}

/** Text copied from a text area is plain, so a spreadsheet splits it at the tabs. */
function copyBox(title: string, file: string, sheet: string): string {
  const box = `<textarea readonly rows="4" wrap="off" aria-label="${title}" onfocus="this.select()">${escapeMarkup(sheet)}</textarea>`;
  return `\n\n### ${title}\n\nClick in the box and copy, or download [${file}](${file}).\n\n${box}\n`;
}

export async function buildHelp({ out }: BuildSettings): Promise<void> {
  const folder = join(siteFolder(out), 'help');
  rmSync(folder, { recursive: true, force: true });

  const files = readdirSync(join(ROOT, 'docs')).filter((file) => file.endsWith('.md'));
  const pages = new Map(files.map((file) => [file.slice(0, -'.md'.length), readSource(`docs/${file}`)]));
  pages.set('index', indexPage([...pages]));
  for (const declaration of FUNCTIONS) pages.set(declaration.name.toLowerCase(), functionPage(declaration));

  pages.set('checklist', `${pages.get('checklist')}\n## The sample sheets`);
  for (const dialect of DIALECTS) {
    const sheet = checklistSheet(dialect);
    write(join(folder, dialect.file), sheet);
    pages.set('checklist', pages.get('checklist') + copyBox(dialect.title, dialect.file, sheet));
  }

  for (const [name, text] of pages) write(join(folder, `${name}.html`), page(text));
  write(join(folder, 'help.css'), readSource('scripts/build/help.css'));
  write(join(folder, 'icon.svg'), readSource('assets/icon.svg'));
  cpSync(join(ROOT, 'docs', 'images'), join(folder, 'images'), { recursive: true });
}
