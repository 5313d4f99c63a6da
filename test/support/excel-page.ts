/**
 * Opens the add-in's page on Microsoft's own office.js, answered from the npm copy. What lies beneath office.js is simulated:
 * `window.external` of Excel for Windows, and the message bridge that carries formula calls and API batches.
 */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { ROOT } from './build';
import { fakeWorkbook, type WorkbookSetup } from './excel-workbook';

const CDN = 'https://appsforoffice.microsoft.com/lib/1/hosted/';
const COPY = join(ROOT, 'node_modules', '@microsoft', 'office-js', 'dist');

const MESSAGE = { response: 2, event: 3 };
const ENTRY = { invoke: 1000, cancel: 1001 };
const CANCELABLE = 1;
/** The flags of the messages that office.js sends for itself, such as a formula's result. */
const OWN_MESSAGE = 2177;

function installHost(visible, newer) {
  const sets = { excelapi: '1.12', customfunctions: '1.3', customfunctionsruntime: '1.3', sharedruntime: '1.1' };
  for (const [set, version] of Object.entries(newer ?? {})) sets[set.toLowerCase()] = version;
  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => 'sarma',
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => 'en-US',
    GetAppDataLocale: () => 'en-US',
    GetDocUrl: () => '',
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 0,
    GetControlIntegrationLevel: () => 0,
    GetSupportedMatrix: () => JSON.stringify(sets),
    GetOfficeThemeInfo: () => JSON.stringify({ bodyBackgroundColor: 0xffffff }),
    GetInitialDisplayMode: () => (visible ? 2 : 1),
    GetSettings: () => ({ Read() {} }),
  };
  // The last field's flags mean a shared runtime with custom functions.
  window.external = {
    GetHostInfo: () => 'Excel$Win32$16.01$en-US$$$$3',
    GetContext: () => context,
    RegisterEvent() {},
    Execute() {},
  };
  window._richApiNativeBridge = {
    sendMessageToHost: async (text) => window._richApiNativeBridge.onMessageFromHost(await window.answerAsExcel(text)),
  };
}

/** Plays a batch of the API's wire format against a plain object model. What only the task pane asks for fails. */
function playBatch({ Actions, ObjectPaths }, root) {
  const camel = (name) => name[0].toLowerCase() + name.slice(1);
  function resolve(id) {
    const { ObjectPathType: type, Name, ParentObjectPathId, ArgumentInfo } = ObjectPaths[id];
    if (type === 1) return root.workbook;
    if (type === 2) return root.customFunctions;
    const parent = resolve(ParentObjectPathId);
    return type === 4 ? parent[camel(Name)] : parent[type === 5 ? 'getItem' : camel(Name)](...ArgumentInfo.Arguments);
  }
  const Results = Actions.map(({ Id, ActionType, Name, ObjectPathId, ArgumentInfo, QueryInfo }) => {
    const target = resolve(ObjectPathId);
    if (ActionType === 3) return { ActionId: Id, Value: target[camel(Name)]?.(...ArgumentInfo.Arguments) ?? null };
    if (target.items) return { ActionId: Id, Value: { _Items: target.items.map(({ name }) => ({ Id: name, Name: name })) } };
    const loaded = (QueryInfo?.Select ?? []).map((name) => [name[0].toUpperCase() + name.slice(1), target[name]]);
    return { ActionId: Id, Value: target.isNullObject ? null : Object.fromEntries(loaded) };
  });
  return { Results };
}

export async function openExcel(page: Page, siteUrl: string, folder: string, setup: WorkbookSetup) {
  const metadata = JSON.parse(readFileSync(join(folder, 'functions.json'), 'utf8'));
  const { workbook, pass } = fakeWorkbook(setup);
  /** Those of each of the add-in's requests, as office.js itself sets them. */
  const flags = [];
  const waiting = new Map();
  const ready = new Promise((resolve) => waiting.set('ready', resolve));
  const customFunctions = {
    _SetOsfControlContainerReadyForCustomFunctions: waiting.get('ready'),
    setInvocationResults: (results) => results.forEach((result) => waiting.get(result.id)(result)),
  };

  await page.route(`${CDN}**`, (route) => {
    const path = join(COPY, new URL(route.request().url()).href.slice(CDN.length).toLowerCase());
    return existsSync(path) ? route.fulfill({ path }) : route.abort();
  });
  await page.exposeFunction('answerAsExcel', (text) => {
    const { id, flags: sent, message } = JSON.parse(text);
    if (sent !== OWN_MESSAGE) flags.push(sent);
    let body;
    try {
      body = playBatch(message.body, { workbook, customFunctions });
    } catch (error) {
      body = { Error: { Code: 'GeneralException', Message: error.message } };
    }
    return JSON.stringify({ id, type: MESSAGE.response, message: { statusCode: 200, headers: {}, body } });
  });
  await page.addInitScript(`(${installHost})(${setup.visible}, ${JSON.stringify(setup.sets)})`);
  await page.goto(`${siteUrl}taskpane.html`);
  await ready;

  const send = (messageType, message) =>
    page.evaluate(
      (text) => window._richApiNativeBridge.onMessageFromHost(text),
      JSON.stringify({ type: MESSAGE.event, message: { entries: [{ messageCategory: 1, messageType, message }] } }),
    );

  /** Resolves to what office.js hands back to Excel, `{ value, failed?, errorCode? }`, and has `cancel`. */
  function call(name, ...args) {
    const { id: functionName, parameters } = metadata.functions.find((each) => each.name === name);
    const { values, addresses } = pass(args, parameters);
    const invocationId = waiting.size;
    const result = new Promise((resolve) => waiting.set(invocationId, resolve));
    const sent = send(ENTRY.invoke, {
      invocationId,
      functionName,
      parameterValues: values,
      parameterAddresses: addresses,
      flags: CANCELABLE,
    });
    return Object.assign(
      sent.then(() => result),
      { cancel: () => send(ENTRY.cancel, { invocationId }) },
    );
  }

  return { call, flags };
}
