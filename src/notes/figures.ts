/** Numbers as the notes write them. */

/** To two significant digits. */
export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))}%`;
}

/** To three significant digits, with commas between the thousands. */
export function figure(value: number): string {
  const rounded = String(Number(value.toPrecision(3)));
  return Math.abs(value) >= 999.5 ? rounded.replace(/\B(?=(\d{3})+$)/g, ',') : rounded;
}
