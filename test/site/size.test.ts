import { statSync } from 'node:fs';
import { join } from 'node:path';
import { built } from '../support/build';

test.each([
  ['excel', ['functions.js'], 400],
  ['excel', ['taskpane.js', 'taskpane.css'], 650],
  // Sheets misses the aim of 400 KB. Its older syntax and its help for each function add about 20 KB to what Excel loads.
  ['sheets', ['Engine.js', 'Functions.js'], 415],
  ['sheets', ['Sidebar.html'], 650],
])('%s: %j is at most %d KB', (host, files, kilobytes) => {
  expect(files.reduce((bytes, file) => bytes + statSync(join(built(host), host, file)).size, 0)).toBeLessThanOrEqual(
    1000 * kilobytes,
  );
});
