import { statSync } from 'node:fs';
import { join } from 'node:path';
import { built } from '../support/build';

test.each([
  // The functions miss the aim of 500 KB. These limits keep them from growing unseen.
  ['excel', ['functions.js'], 570],
  ['excel', ['taskpane.js', 'taskpane.css'], 750],
  ['sheets', ['Engine.js', 'Functions.js'], 600],
  ['sheets', ['Sidebar.html'], 750],
])('%s: %j is at most %d KB', (host, files, kilobytes) => {
  expect(files.reduce((bytes, file) => bytes + statSync(join(built(host), host, file)).size, 0)).toBeLessThanOrEqual(
    1000 * kilobytes,
  );
});
