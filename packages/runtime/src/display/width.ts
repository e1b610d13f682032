import stringWidth from 'string-width';

/** The terminal columns that a line takes. */
export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}
