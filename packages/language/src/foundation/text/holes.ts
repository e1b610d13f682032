// A hole is the part of a template that only the real run fills in, such as `${day}` or
// `{{ ref('orders') }}`. It goes to the parser as an identifier that spells its text in hex, so that
// equal holes name the same table and messages can show what was written.
const HOLE = /__hole_([0-9a-f]*)__/gi;

/** A message may quote only the start of a long name. */
const CUT_HOLE = /__h(?:o(?:l(?:e(?:_([0-9a-f]*)_?)?)?)?)?(?=…)/gi;

const DECODER = new TextDecoder();
const HEX = Array.from({ length: 256 }, (_text, byte) => byte.toString(16).padStart(2, '0'));

export function holeFor(written: string): string {
  let hex = '';
  for (let at = 0; at < written.length; at++) {
    const code = written.charCodeAt(at);
    if (code < 0x80) {
      hex += HEX[code];
      continue;
    }
    for (const byte of new TextEncoder().encode(written.slice(at))) hex += HEX[byte];
    break;
  }
  return `__hole_${hex}__`;
}

/** Whether any part of a name or string is a hole, as in `calls_${region}` or `'${day}'`. */
export function isHole(text: string): boolean {
  return text.includes('__') && text.search(HOLE) >= 0;
}

export function findHoles(text: string): { start: number; end: number }[] {
  return [...text.matchAll(HOLE)].map(({ index, 0: hole }) => ({
    start: index,
    end: index + hole.length,
  }));
}

/** The text with each hole as it was written. */
export function revealHoles(text: string): string {
  if (!text.includes('__')) return text;
  return text.replace(HOLE, writtenText).replace(CUT_HOLE, writtenText);
}

function writtenText(_hole: string, hex = ''): string {
  const bytes = new Uint8Array(hex.length >> 1);
  for (let at = 0; at < bytes.length; at++) bytes[at] = parseInt(hex.slice(2 * at, 2 * at + 2), 16);
  // A template's variable may itself hold a hole.
  return revealHoles(DECODER.decode(bytes));
}
