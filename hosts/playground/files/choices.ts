/** The pane's choices travel in a saved workbook's custom properties, with the sheets' ids, to which they refer. */
import type { IWorkbookData } from '@univerjs/presets';

const PROPERTY = 'sarma-choices/1';
/** Excel cuts a property at 255 characters. */
const PIECE = /[^]{1,120}/gu;

export interface Choices {
  custom?: IWorkbookData['custom'];
  /** Each sheet's name and id. */
  ids: Map<string, string>;
}

export function propertiesOf({ custom, ids }: Choices): Record<string, string> {
  // A reader of XML may trim a piece's spaces.
  const pieces = JSON.stringify({ custom, ids: [...ids] })
    .replace(/ /g, '\\u0020')
    .match(PIECE);
  return Object.fromEntries((pieces ?? []).map((piece, index) => [`${PROPERTY} ${index}`, piece]));
}

export function choicesIn(properties: Record<string, unknown> = {}): Choices {
  let text = '';
  for (let index = 0; `${PROPERTY} ${index}` in properties; index++) text += properties[`${PROPERTY} ${index}`];
  try {
    const { custom, ids } = JSON.parse(text);
    return { custom, ids: new Map(ids) };
  } catch {
    return { ids: new Map() };
  }
}
