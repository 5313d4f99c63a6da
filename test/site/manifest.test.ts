/** Microsoft's validator is an online service, so its documented rules are checked here. */
import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOCAL_URL, manifestFor, parseBaseUrl } from '../../hosts/excel/manifest';
import { ROOT } from '../support/build';

const parse = (text) => new DOMParser({ onError: onErrorStopParsing }).parseFromString(text, 'text/xml');
const source = readFileSync(join(ROOT, 'manifest.xml'), 'utf8');
const manifest = parse(source);
const all = (name, within = manifest) => [...within.getElementsByTagName(name)];
const children = (element) => [...element.childNodes].filter((node) => node.nodeType === 1);
const value = (element) => element.getAttribute('DefaultValue');
const resources = new Map(
  children(all('Resources')[0])
    .flatMap(children)
    .map((each) => [each.getAttribute('id'), each]),
);
const resourceOf = (element) => resources.get(element.getAttribute('resid'));

test.each([
  [
    'OfficeApp',
    'Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl Hosts Requirements ' +
      'DefaultSettings Permissions VersionOverrides',
  ],
  ['VersionOverrides', 'Hosts Resources'],
  ['Host', '', 'Runtimes AllFormFactors DesktopFormFactor'],
  ['ExtensionPoint', 'Script Page Metadata Namespace', 'OfficeTab'],
  ['DesktopFormFactor', 'GetStarted FunctionFile ExtensionPoint'],
  ['GetStarted', 'Title Description LearnMoreUrl'],
  ['Group', 'Label Icon Control'],
  ['Control', 'Label Supertip Icon Action'],
  ['Supertip', 'Title Description'],
  ['Action', 'SourceLocation'],
  ['Resources', 'bt:Images bt:Urls bt:ShortStrings bt:LongStrings'],
])('%s has its children in the order that the schema demands', (name, ...orders) => {
  expect(
    all(name).map((element) =>
      children(element)
        .map((child) => child.tagName)
        .join(' '),
    ),
  ).toEqual(orders);
});

test('each resid names a resource of the right kind, and each resource is used', () => {
  const kinds = {
    Label: 'ShortStrings',
    Title: 'ShortStrings',
    Namespace: 'ShortStrings',
    Description: 'LongStrings',
    'bt:Image': 'Images',
  };
  const users = all('*').filter((element) => element.hasAttribute('resid'));
  expect(users.map((user) => resourceOf(user)?.parentNode.localName)).toEqual(users.map((user) => kinds[user.tagName] ?? 'Urls'));
  const declared = children(all('Resources')[0])
    .flatMap(children)
    .map((each) => each.getAttribute('id'));
  expect(declared.sort()).toEqual([...new Set(users.map((user) => user.getAttribute('resid')))].sort());
});

test('the functions, the button and the pane share one long-lived runtime', () => {
  const pages = [all('Runtime')[0], all('FunctionFile')[0], children(all('Page')[0])[0], children(all('Action')[0])[0]];
  expect(new Set(pages.map((element) => element.getAttribute('resid'))).size).toBe(1);
  expect(all('Runtime')[0].getAttribute('lifetime')).toBe('long');
  expect(all('Set').map((set) => set.getAttribute('Name'))).toEqual(['SharedRuntime']);
  expect(value(resourceOf(all('Namespace')[0]))).toBe('SARMA');
});

test('ids and texts are within their limits', () => {
  const longest = (elements) => Math.max(...elements.map((element) => value(element).length));
  expect(all('Id')[0].textContent).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
  expect(all('Version')[0].textContent).toMatch(/^[1-9]\d{0,4}(\.\d{1,5}){0,3}$/);
  expect([...resources.keys()].filter((id) => id.length > 32)).toEqual([]);
  expect(longest([...all('DisplayName'), ...children(all('bt:ShortStrings')[0])])).toBeLessThanOrEqual(125);
  expect(longest([all('Description')[0], ...children(all('bt:LongStrings')[0])])).toBeLessThanOrEqual(250);
});

test('each icon is a PNG of its stated size', () => {
  const ribbon = all('Icon').map(children);
  for (const images of ribbon) expect(images.map((image) => image.getAttribute('size'))).toEqual(['16', '32', '80']);
  const icons = ribbon.flat().map((image) => [resourceOf(image), Number(image.getAttribute('size'))]);
  for (const [element, size] of [[all('IconUrl')[0], 32], [all('HighResolutionIconUrl')[0], 64], ...icons]) {
    const png = readFileSync(join(ROOT, value(element).slice(LOCAL_URL.length)));
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', size, size]);
  }
});

test('a base URL gets its last slash and survives XML', () => {
  const built = parse(manifestFor(parseBaseUrl("https://example.org/R&D's $& tools"), source));
  expect(value(all('IconUrl', built)[0])).toBe("https://example.org/R&D's%20$&%20tools/assets/icon-32.png");
});

test.each(['http://example.org/', 'example.org/sarma', 'https://example.org/?a=1', 'https://user:secret@example.org/', ''])(
  'the base URL "%s" is refused',
  (url) => expect(() => parseBaseUrl(url)).toThrow(/must be an HTTPS folder/),
);
