import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readSource, ROOT } from '../../scripts/build/files';

/** Earlier versions run on a Node that GitHub has deprecated. */
const OLDEST = { checkout: 5, 'setup-node': 5, 'configure-pages': 6, 'upload-pages-artifact': 5, 'deploy-pages': 5 };

test.each(readdirSync(join(ROOT, '.github', 'workflows')))('%s uses current actions', (file) => {
  const uses = [...readSource(`.github/workflows/${file}`).matchAll(/uses: actions\/([\w-]+)@v(\d+)/g)];
  expect(uses.length).toBeGreaterThan(1);
  expect(uses.filter(([, name, version]) => !(Number(version) >= OLDEST[name])).map(([line]) => line)).toEqual([]);
});
