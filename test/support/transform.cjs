const { transformSync } = require('esbuild');

module.exports = {
  process(source, sourcefile) {
    const loader = sourcefile.endsWith('x') ? 'tsx' : 'ts';
    return transformSync(source, {
      sourcefile,
      loader,
      format: 'cjs',
      target: 'node20',
      // Jest runs a native `import()` only behind an experimental flag.
      supported: { 'dynamic-import': false },
      // Like `sandboxInjectedGlobals`, which cannot take these two.
      banner: '"use strict"; const NaN = 0 / 0, Infinity = 1 / 0;',
      sourcemap: 'inline',
      jsx: 'automatic',
      jsxImportSource: 'preact',
    });
  },
};
