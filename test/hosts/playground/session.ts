import { join } from 'node:path';
import { launchBrowser } from '../../support/browser';
import { built } from '../../support/build';
import { openPlayground } from '../../support/playground';
import { serve } from '../../support/server';

/** Call within `describe`. Its tests share one page, which may have no uncaught error and ask for nothing off its own site. */
export function usePlayground(onOpen, options = {}) {
  let browser, site, page, errors, blocked;

  beforeAll(async () => {
    [browser, site] = await Promise.all([launchBrowser(), serve(join(built('playground'), 'excel'))]);
    ({ page, errors, blocked } = await openPlayground(browser, site.url, options));
    onOpen(page);
  });
  afterEach(() => expect({ errors, blocked }).toEqual({ errors: [], blocked: [] }));
  afterAll(() => Promise.all([browser?.close(), site?.close()]));
}
