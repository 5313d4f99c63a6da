const { availableParallelism } = require('node:os');

module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.tsx?$': '<rootDir>/test/support/transform.cjs' },
  // These are read through the sandbox's global proxy otherwise, which slows the numerical loops many times over.
  sandboxInjectedGlobals: [
    'Math',
    'Number',
    'Array',
    'Object',
    'String',
    'Float64Array',
    'Int32Array',
    'Uint8Array',
    'Map',
    'Set',
  ],
  // Jest would leave one core idle. Each worker may run a browser, so a large machine does not get one for every core.
  maxWorkers: Math.min(availableParallelism(), 4),
  // Only there to end a test that hangs. A suite's first test may wait for a build while another suite has the cores.
  testTimeout: 300_000,
};
