// The limit only ends a hang: speed is measured by `npm run bench`, never by a test.
export default { test: { testTimeout: 120_000, hookTimeout: 120_000 } };
