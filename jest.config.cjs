module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.tsx?$': '<rootDir>/test/support/transform.cjs' },
  // Math is read through the sandbox's global proxy otherwise, which slows the numerical loops many times over.
  sandboxInjectedGlobals: ['Math'],
  testTimeout: 120_000,
};
