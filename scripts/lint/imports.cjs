const { existsSync } = require('node:fs');
const { join, posix } = require('node:path');
const { preProcessFile } = require('typescript');

/** The project's own files that `file` imports or re-exports, types included. Paths start from the root. */
function importsOf(root, file, text) {
  return preProcessFile(text, true, true).importedFiles.flatMap(({ fileName, pos }) => {
    const specifier = fileName.replace(/^worker-source:/, '');
    if (!specifier.startsWith('.')) return [];
    const path = posix.join(posix.dirname(file), specifier);
    const stem = path.replace(/\/$|\.js$/, '');
    const target = [`${stem}.ts`, `${stem}.tsx`, `${stem}/index.ts`, `${stem}/index.tsx`].find((each) =>
      existsSync(join(root, each)),
    );
    return [{ target: target ?? path, position: pos }];
  });
}

module.exports = { importsOf };
