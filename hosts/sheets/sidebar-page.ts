/**
 * Sidebar.html, which must hold its script inline. HtmlService is reported to strip what looks like a comment, even inside a
 * string, and `<!--` in a script derails the HTML parser. So the script is rewritten to mean the same without any of those.
 */
import { parse, tokTypes, type Token } from 'acorn';

/** A line is broken soon after this many characters. Apps Script's editor struggles with very long ones. */
export const LINE_LIMIT = 2000;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** One literal, or a sum of literals on lines of their own if the text is long. */
function stringSource(text: string): string {
  const pieces = text.match(new RegExp(`[^]{1,${LINE_LIMIT}}`, 'g')) ?? [''];
  const literals = pieces.map((piece) => JSON.stringify(piece).replace(/\/(?=[/*])|<(?=[!/])|[^ -~]/g, escaped));
  return literals.length === 1 ? literals[0] : `(${literals.join('+\n')})`;
}

function regexSource({ pattern, flags }: { pattern: string; flags: string }): string {
  const safe = pattern.replace(/\\[^]|\/|<(?=!--)/g, (match) => (/[/<]$/.test(match) ? escaped(match.slice(-1)) : match));
  return `/${safe}/${flags}`;
}

function safeSource(token: Token, source: string): string {
  const { type, value } = token as Token & { value: never };
  if (type === tokTypes.backQuote) throw new Error('The sidebar holds a template literal, which HtmlService would damage.');
  if (type === tokTypes.string) return stringSource(value);
  return type === tokTypes.regexp ? regexSource(value) : source;
}

/** `script` is minified, so it has no comments of its own. */
export function inlineScript(script: string): string {
  const tokens: Token[] = [];
  parse(script, { ecmaVersion: 'latest', onToken: tokens });
  const lines = [''];
  tokens.forEach((token, index) => {
    const space = script.slice(tokens[index - 1]?.end ?? 0, token.start);
    lines[lines.length - 1] += space + safeSource(token, script.slice(token.start, token.end));
    // After a comma, a line break cannot end a statement.
    if (token.type === tokTypes.comma && lines[lines.length - 1].length > LINE_LIMIT) lines.push('');
  });
  return lines.join('\n');
}

const oneRuleALine = (style: string): string => style.replace(/"[^"]*"|'[^']*'|}/g, (match) => (match === '}' ? '}\n' : match));

export function sidebarPage(script: string, style: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>SARMA</title>
<base target="_blank">
<style>html,body,#sarma-pane{height:100%;margin:0}${oneRuleALine(style)}</style>
</head>
<body>
<div id="sarma-pane"></div>
<script>${inlineScript(script)}</script>
</body>
</html>
`;
}
