const { transformSync } = require('esbuild');

module.exports = {
  process(source, sourcefile) {
    const loader = sourcefile.endsWith('x') ? 'tsx' : 'ts';
    return transformSync(source, {
      sourcefile,
      loader,
      format: 'cjs',
      target: 'node20',
      sourcemap: 'inline',
      jsx: 'automatic',
      jsxImportSource: 'preact',
    });
  },
};
