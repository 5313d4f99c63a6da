/**
 * A bundler keeps every method of a class, and ml-matrix's Matrix has 35 KB of them. This plugin drops those whose name
 * is used nowhere: not in the core, not in the library's other files, and not in a method that is kept.
 */
import { parse, type Node, type Program } from 'acorn';
import type { Plugin } from 'esbuild';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readSource, ROOT } from './files';

const LIBRARY = 'node_modules/ml-matrix/src';
const DEFINING_FILES = ['matrix.js', 'mathOperations.js'];

/** The engine calls these itself. */
const IMPLICIT = ['constructor', 'toString', 'toJSON'];

interface Method {
  name: string;
  text: string;
}

/** Class members, and statements such as `AbstractMatrix.prototype.add = ...`, at the top level or in a function there. */
function methodsIn(source: string): Method[] {
  const { body }: Program = parse(source, { ecmaVersion: 'latest', sourceType: 'module' });
  const declarations = body.map((node) => ('declaration' in node && node.declaration ? node.declaration : node));
  const members = declarations.flatMap((node): Node[] =>
    node.type === 'ClassDeclaration' || node.type === 'FunctionDeclaration' ? node.body.body : [node],
  );
  return members.flatMap(({ type, start, end }) => {
    const text = source.slice(start, end);
    const name = (type === 'MethodDefinition' ? /^(?:static |get )?(\w+)\(/ : /^\w*Matrix(?:\.prototype)?\.(\w+) =/).exec(
      text,
    )?.[1];
    return name === undefined ? [] : [{ name, text }];
  });
}

const without = (source: string, methods: Method[]): string => methods.reduce((rest, { text }) => rest.replace(text, ''), source);

function otherSources(folder: string): string[] {
  const files = readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' });
  return files
    .filter((file) => /\.[jt]s$/.test(file) && !DEFINING_FILES.includes(file))
    .map((file) => readSource(`${folder}/${file}`));
}

function trimmedFiles(): string[] {
  const sources = DEFINING_FILES.map((file) => readSource(`${LIBRARY}/${file}`));
  let unused = sources.flatMap(methodsIn);
  let kept = [...otherSources('src'), ...otherSources(LIBRARY), ...sources.map((source) => without(source, unused))];
  const names = new Set(IMPLICIT);
  while (kept.length > 0) {
    for (const [, name] of kept.join('\n').matchAll(/(?<!Math)\.(\w+)/g)) names.add(name);
    kept = unused.filter(({ name }) => names.has(name)).map(({ text }) => text);
    unused = unused.filter(({ name }) => !names.has(name));
  }
  return sources.map((source) => without(source, unused));
}

let trimmed: string[] | undefined;

export const usedMatrixMethods: Plugin = {
  name: 'used-matrix-methods',
  setup(plugin) {
    // The published entry is one CommonJS file, from which nothing can be dropped.
    plugin.onResolve({ filter: /^ml-matrix$/ }, () => ({ path: join(ROOT, LIBRARY, 'index.js'), sideEffects: false }));
    plugin.onLoad({ filter: /ml-matrix.src.(matrix|mathOperations)\.js$/ }, ({ path }) => {
      trimmed ??= trimmedFiles();
      return { contents: trimmed[DEFINING_FILES.indexOf(basename(path))] };
    });
  },
};
