/**
 * A column of strings as UTF-8. Millions of strings are slow to collect and to send to a thread,
 * and these two arrays are not. A lone surrogate is encoded as if it were a character, so every
 * string comes back as it was.
 */
export interface PackedText {
  readonly storage: 'text';
  readonly bytes: Uint8Array;
  /** Where each value starts in `bytes`, and then where the last one ends. */
  readonly offsets: Int32Array;
}

/** A NULL is this one byte, which UTF-8 never uses. So only what reads a value needs to know of it. */
export const NULL_BYTE = 0xff;
/** The first byte of a lone surrogate, and of some characters. */
const SURROGATE_LEAD = 0xed;
const LEAST_SURROGATE_FOLLOWER = 0xa0;

export function isNullAt({ bytes, offsets }: PackedText, row: number): boolean {
  return offsets[row + 1] - offsets[row] === 1 && bytes[offsets[row]] === NULL_BYTE;
}

/** The bytes of all the values. */
export function bytesIn({ bytes, offsets }: PackedText): Buffer {
  const [start, end] = [offsets[0], offsets[offsets.length - 1]];
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start);
}

/** Without any, the bytes of each value are those that Spark has for it. */
export function hasLoneSurrogates(column: PackedText): boolean {
  const bytes = bytesIn(column);
  const first = bytes.indexOf(SURROGATE_LEAD);
  for (let at = first; first >= 0 && at < bytes.length; at++) {
    if (isLoneSurrogateAt(bytes, at)) return true;
  }
  return false;
}

export function isLoneSurrogateAt(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === SURROGATE_LEAD && bytes[at + 1] >= LEAST_SURROGATE_FOLLOWER;
}
