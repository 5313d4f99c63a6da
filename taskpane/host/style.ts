import type { PlanStyle } from './plan';

/** The methods that a range has both in Apps Script and in Univer's facade, which copies it. */
interface StyledRange<Right> {
  setNumberFormat(format: string): unknown;
  setFontWeight(weight: 'bold'): unknown;
  setFontStyle(style: 'italic'): unknown;
  setFontSize(size: number): unknown;
  setFontColor(color: string): unknown;
  setBackground(color: string): unknown;
  setHorizontalAlignment(alignment: 'left' | Right): unknown;
}

/** `right` is the host's word for right alignment. */
export function applyStyle<Right>(range: StyledRange<NoInfer<Right>>, style: PlanStyle, right: Right): void {
  const { numberFormat, bold, italic, fontSize, color, fill, align } = style;
  if (numberFormat) range.setNumberFormat(numberFormat);
  if (bold) range.setFontWeight('bold');
  if (italic) range.setFontStyle('italic');
  if (fontSize) range.setFontSize(fontSize);
  if (color) range.setFontColor(color);
  if (fill) range.setBackground(fill);
  if (align) range.setHorizontalAlignment(align === 'left' ? 'left' : right);
}
