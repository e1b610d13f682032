import type { ObjectColumn } from '../column';
import { checkTextSize } from '../memory';
import { NULL_BYTE, type PackedText } from './packed-text';
import { TextBuffer } from './text-buffer';

/** Longer strings are few for their size, and many rows may share one of them. */
const LONGEST_AVERAGE = 256;
/** Well below V8's longest string. */
const MOST_CHARACTERS = 2 ** 28;
const NULL_CHARACTER = String.fromCharCode(NULL_BYTE);

/** For fewer rows, setting up the arrays costs more than it saves. */
const FEWEST_ROWS = 64;
const MOST_SAMPLED_ROWS = 8192;
const FEWEST_REPEATS = 6;

/** Strings that repeat, as those of a Parquet dictionary do, are better shared than copied. */
export function isWorthPacking({ values }: ObjectColumn, length: number): boolean {
  if (length < FEWEST_ROWS) return false;
  const sampled = Math.min(length, MOST_SAMPLED_ROWS);
  const distinct = new Set();
  for (let row = 0; row < sampled; row++) {
    if (distinct.add(values[row]).size * FEWEST_REPEATS > sampled) return true;
  }
  return false;
}

/** Packs the first `length` values of a column of strings, unless they are long. */
export function packText({ values }: ObjectColumn, length: number): PackedText | undefined {
  const texts = values.slice(0, length) as (string | null)[];
  const offsets = new Int32Array(length + 1);
  let characters = 0;
  let nullCount = 0;
  for (let row = 0; row < length; row++) {
    if (texts[row] === null) nullCount++;
    offsets[row + 1] = characters += (texts[row] ??= NULL_CHARACTER).length;
  }
  if (characters > Math.min(length * LONGEST_AVERAGE, MOST_CHARACTERS)) return undefined;
  checkTextSize(characters);
  // Encoding one string is quicker than encoding each value. In ASCII a character is a byte.
  const joined = texts.join('');
  if (Buffer.byteLength(joined) === characters + nullCount) {
    return { storage: 'text', bytes: Buffer.alloc(characters, joined, 'latin1'), offsets };
  }
  const buffer = new TextBuffer();
  for (let row = 0; row < length; row++) {
    buffer.draft(values[row] as string | null);
    buffer.keepDraft();
  }
  return buffer.packed();
}
