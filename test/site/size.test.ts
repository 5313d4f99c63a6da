import { statSync } from 'node:fs';
import { join } from 'node:path';
import { built } from '../support/build';

test.each([
  ['excel', ['functions.js'], 500],
  ['excel', ['taskpane.js', 'taskpane.css'], 750],
  ['sheets', ['Engine.js', 'Functions.js'], 500],
  ['sheets', ['Sidebar.html'], 750],
])('%s: %j is at most %d KB', (host, files, kilobytes) => {
  expect(files.reduce((bytes, file) => bytes + statSync(join(built(host), host, file)).size, 0)).toBeLessThanOrEqual(
    1000 * kilobytes,
  );
});
