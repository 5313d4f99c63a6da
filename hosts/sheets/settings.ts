/** The pane's settings in the document's properties. A value may have 9 KB, so a large table's settings take several. */
const KEY = 'sarma.pane';
/** A character may take four bytes. */
const PART_LENGTH = 2000;

const keyOf = (part: number): string => (part === 0 ? KEY : `${KEY}.${part}`);

/** A script that is neither bound to the spreadsheet nor an add-on has none, and the pane then remembers nothing. */
const documentProperties = (): GoogleAppsScript.Properties.Properties | null => PropertiesService.getDocumentProperties();

export function loadSettings(): string | null {
  const stored = documentProperties()?.getProperties() ?? {};
  let text = '';
  for (let part = 0; stored[keyOf(part)]; part++) text += stored[keyOf(part)];
  return text || null;
}

/** An empty part marks the end, so that the parts of longer settings before these are not read. */
export function saveSettings(text: string): null {
  const parts = [...(text.match(new RegExp(`[^]{1,${PART_LENGTH}}`, 'gu')) ?? []), ''];
  documentProperties()?.setProperties(Object.fromEntries(parts.map((part, index) => [keyOf(index), part])));
  return null;
}
