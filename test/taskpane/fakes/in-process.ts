/** The two hosts of the pane on their fakes, with no browser and no build. Each call gives a host and its workbook. */
import { services } from './apps-script';
import { assertCarriable, installScriptRun } from './script-run';
import { Workbook } from './workbook';

export const HOSTS = {
  excel(setup) {
    Object.assign(globalThis, { window: globalThis, workbookSetup: setup });
    jest.isolateModules(() => jest.requireActual('./office'));
    return { host: jest.requireActual('../../../hosts/excel/pane-host').excelHost, book: globalThis.book };
  },

  sheets(setup) {
    const book = new Workbook(setup);
    const { SIDEBAR_ENDPOINTS } = jest.requireActual('../../../hosts/sheets/pane-server');
    async function callServer(name, args) {
      const reply = SIDEBAR_ENDPOINTS[name](...args);
      assertCarriable(reply);
      return JSON.stringify(reply);
    }
    Object.assign(globalThis, { window: globalThis, callServer }, services(book));
    installScriptRun(assertCarriable);
    return { host: jest.requireActual('../../../hosts/sheets/pane-host').sheetsHost, book };
  },
};
