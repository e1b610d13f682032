// Most values are too short for a call of a native function to pay, so these go word by word.
// `| 0` lets V8 keep the positions in registers.

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Fills `start` up to `end` of one view with the bytes of another from `source` on. */
export function copyBytes(
  from: DataView,
  source: number,
  to: DataView,
  start: number,
  end: number,
): void {
  const shift = (source - start) | 0;
  const lastWord = (end - 4) | 0;
  if (lastWord < start) {
    for (let at = start | 0; at < end; at++) to.setUint8(at, from.getUint8(at + shift));
    return;
  }
  for (let at = start | 0; at < lastWord; at = (at + 4) | 0) {
    to.setInt32(at, from.getInt32((at + shift) | 0, true), true);
  }
  // It may overlap the word before it.
  to.setInt32(lastWord, from.getInt32((lastWord + shift) | 0, true), true);
}

/** Whether so many bytes are equal at two places. It may read three bytes past either. */
export function areBytesEqual(view: DataView, one: number, other: number, length: number): boolean {
  let at = 0;
  for (; at + 4 < length; at = (at + 4) | 0) {
    if (view.getInt32((one + at) | 0) !== view.getInt32((other + at) | 0)) return false;
  }
  return leadingBytes(view, one + at, length - at) === leadingBytes(view, other + at, length - at);
}

/**
 * A hash for a `KeyTable`. The last bytes are not mixed, so that texts that count up are neighbours
 * as numbers are. It may read three bytes past the end.
 */
export function hashOfBytes(view: DataView, start: number, end: number): number {
  let hash = 0;
  let at = start | 0;
  for (; at + 4 < end; at = (at + 4) | 0) {
    hash = Math.imul(hash + view.getInt32(at, true), 0x2c1b3c6d);
    hash ^= hash >>> 15;
  }
  return (hash + leadingBytes(view, at, end - at)) | 0;
}

/** Up to four bytes as one number, in which the last is the least significant. */
function leadingBytes(view: DataView, start: number, count: number): number {
  return count === 0 ? 0 : view.getInt32(start) >> (32 - 8 * count);
}
