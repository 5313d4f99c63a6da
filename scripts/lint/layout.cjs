/** The ESLint rule that holds the layout. A circle spans several files, so the rule reads every source file's imports from disk. */
const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { join, posix, relative, sep } = require('node:path');
const { importsOf } = require('./imports.cjs');

/** Imports point down this list. */
const LAYERS = ['hosts', 'taskpane', 'functions', 'src'];
/** Each of the core's folders imports only those before it. */
const CORE = ['base', 'stored', 'arima', 'reading', 'members', 'search', 'fit', 'future', 'answers', 'notes'].map(
  (name) => `src/${name}`,
);
/** These may import any layer, and no layer may import them. */
const TOOLS = ['bench', 'scripts'];
const DOOR = 'src/index.ts';
/** An editor keeps the rule loaded while the files change. */
const GRAPH_LIFE_MILLISECONDS = 10_000;

/** The two neighbours, folders or loose files, that hold these files at the level where their paths part. */
function neighbours(file, target) {
  const paths = [file.split('/'), target.split('/')];
  const depth = paths[0].findIndex((name, level) => name !== paths[1][level]);
  return paths.map((path) => path.slice(0, depth + 1).join('/'));
}

/** For each folder or loose file, the neighbours that it imports. An import that is wrong by itself is left out. */
function readGraph(root) {
  const graph = new Map();
  const files = [...LAYERS, ...TOOLS]
    .filter((folder) => existsSync(join(root, folder)))
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)))
    .map((file) => file.split(sep).join('/'))
    .filter((file) => /\.(tsx?|[cm]js)$/.test(file));
  for (const file of files) {
    for (const { target } of importsOf(root, file, readFileSync(join(root, file), 'utf8'))) {
      if (wrongWay(file, target)) continue;
      const [from, to] = neighbours(file, target);
      graph.set(from, (graph.get(from) ?? new Set()).add(to));
    }
  }
  return graph;
}

let lastRead;

function graphOf(root) {
  if (lastRead?.root !== root || Date.now() - lastRead.time > GRAPH_LIFE_MILLISECONDS) {
    lastRead = { root, graph: readGraph(root), time: Date.now() };
  }
  return lastRead.graph;
}

/** The shortest chain of imports from `start` to `end`, if there is one. A map's loop also visits what is added during it. */
function chainBetween(graph, start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [node, chain] of chains) {
    for (const next of graph.get(node) ?? []) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return chains.get(end);
}

function wrongWay(file, target) {
  const [from, to] = neighbours(file, target);
  if (LAYERS.includes(from) && to !== 'package.json' && LAYERS.indexOf(to) < LAYERS.indexOf(from)) {
    return { messageId: 'direction', data: { from, to } };
  }
  if (CORE.includes(from) && CORE.indexOf(to) > CORE.indexOf(from)) return { messageId: 'order', data: { from, to } };
  if (to === 'src' && target !== DOOR) return { messageId: 'door', data: { target } };
  if (posix.dirname(from) === 'hosts') return { messageId: 'hosts', data: { from, to } };
  return undefined;
}

function circle(graph, file, target) {
  const [from, to] = neighbours(file, target);
  const chain = chainBetween(graph, to, from);
  return chain && { messageId: 'circle', data: { chain: [from, ...chain].join(' -> ') } };
}

module.exports = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      direction: `{{from}} may not import {{to}}. Imports point one way: ${LAYERS.join(', ')}.`,
      order: `{{from}} may not import {{to}}. Each imports only those before it: ${CORE.join(', ')}.`,
      door: `Reach the core through ${DOOR}, and export there what you need of {{target}}.`,
      hosts: '{{from}} may not import {{to}}. Move what hosts share to taskpane or functions.',
      circle: 'These import each other: {{chain}}. Move what they share to a place that imports none of them.',
    },
  },
  create({ cwd, filename, sourceCode, report }) {
    const file = relative(cwd, filename).split(sep).join('/');
    return {
      Program() {
        for (const { target, position } of importsOf(cwd, file, sourceCode.text)) {
          const breach = wrongWay(file, target) ?? circle(graphOf(cwd), file, target);
          if (breach) report({ ...breach, loc: sourceCode.getLocFromIndex(position) });
        }
      },
    };
  },
};
