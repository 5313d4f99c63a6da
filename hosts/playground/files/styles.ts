/** Cell styles between an .xlsx file and the grid: fonts, fills, borders, alignment, indents and number formats. */
import { BorderStyleTypes, ColorKit, HorizontalAlign, VerticalAlign, WrapStrategy, type IColorStyle } from '@univerjs/presets';
import type { IStyleData, Nullable } from '@univerjs/presets';
import { resolveThemeColor, type BorderLineStyle, type CellStyle, type Color } from 'hucre';

/** A file measures a column in digits, and a row in points. */
export const PIXELS = { digit: 8, point: 4 / 3, indent: 12 };
const PADDING = 2;

const ACROSS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
const DOWN = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE, bottom: VerticalAlign.BOTTOM };
const { THIN, HAIR, DOTTED, DASHED, DOUBLE, MEDIUM, THICK } = BorderStyleTypes;
const LINES = { thin: THIN, hair: HAIR, dotted: DOTTED, dashed: DASHED, double: DOUBLE, medium: MEDIUM, thick: THICK };
const SIDES = [
  ['top', 't'],
  ['right', 'r'],
  ['bottom', 'b'],
  ['left', 'l'],
] as const;

const codeOf = <Code>(codes: Record<string, Code>, name = ''): Code | undefined => codes[name];
const nameOf = <Name extends string>(codes: Record<Name, unknown>, code: unknown): Name | undefined =>
  (Object.keys(codes) as Name[]).find((name) => codes[name] === code);

function gridColor(color: Color | undefined, theme: string[]): IColorStyle | undefined {
  if (color?.theme === undefined) return color?.rgb ? { rgb: `#${color.rgb.slice(-6)}` } : undefined;
  // A theme lists each dark colour before its light one, and a cell counts them the other way round.
  const place = color.theme < 4 ? color.theme ^ 1 : color.theme;
  return theme[place] ? { rgb: `#${resolveThemeColor(theme, place, color.tint)}` } : undefined;
}

const fileColor = (color: Nullable<IColorStyle>): Color | undefined =>
  color?.rgb ? { rgb: new ColorKit(color.rgb).toHexString().slice(1).toUpperCase() } : undefined;

export function gridStyle({ font, fill, border, alignment = {}, numFmt }: CellStyle, theme: string[]): IStyleData {
  const { horizontal, vertical, wrapText, indent } = alignment;
  const borders = SIDES.flatMap(([side, key]) => {
    const line = border?.[side];
    return line ? [[key, { s: codeOf(LINES, line.style) ?? THIN, cl: gridColor(line.color, theme) ?? { rgb: '#000000' } }]] : [];
  });
  const style = {
    bl: font?.bold && 1,
    it: font?.italic && 1,
    ul: font?.underline && { s: 1 },
    st: font?.strikethrough && { s: 1 },
    fs: font?.size,
    cl: gridColor(font?.color, theme),
    bg: fill?.type === 'pattern' && fill.pattern === 'solid' && gridColor(fill.fgColor, theme),
    bd: borders.length > 0 && Object.fromEntries(borders),
    ht: codeOf(ACROSS, horizontal),
    vt: codeOf(DOWN, vertical),
    tb: wrapText && WrapStrategy.WRAP,
    pd: indent && { [horizontal === 'right' ? 'r' : 'l']: PADDING + PIXELS.indent * indent },
    n: numFmt && numFmt !== 'General' && { pattern: numFmt },
  };
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value));
}

export function fileStyle({ bl, it, ul, st, fs, cl, bg, bd, ht, vt, tb, pd, n }: IStyleData): CellStyle {
  const indent = Math.round(Math.max(pd?.l ?? 0, pd?.r ?? 0) / PIXELS.indent);
  const borders = SIDES.flatMap(([side, key]) => {
    const line = bd?.[key];
    const style: BorderLineStyle = nameOf(LINES, line?.s) ?? 'thin';
    return line?.s ? [[side, { style, color: fileColor(line.cl) }]] : [];
  });
  const marks = { bold: Boolean(bl), italic: Boolean(it), underline: Boolean(ul?.s), strikethrough: Boolean(st?.s) };
  return {
    font: { name: 'Calibri', size: fs ?? 11, color: fileColor(cl), ...marks },
    fill: bg?.rgb ? { type: 'pattern', pattern: 'solid', fgColor: fileColor(bg) } : undefined,
    border: Object.fromEntries(borders),
    alignment: {
      horizontal: nameOf(ACROSS, ht) ?? (indent > 0 ? 'left' : undefined),
      vertical: nameOf(DOWN, vt),
      wrapText: tb === WrapStrategy.WRAP,
      indent: indent || undefined,
    },
    numFmt: n?.pattern,
  };
}
