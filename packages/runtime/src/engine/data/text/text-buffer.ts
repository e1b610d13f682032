import type { ObjectColumn } from '../column';
import { checkColumnSize, checkTextSize, MOST_TEXT_BYTES, nextCapacity } from '../memory';
import { areBytesEqual, copyBytes, hashOfBytes, viewOf } from '../bytes';
import { NULL_BYTE, type PackedText } from './packed-text';

/** One UTF-16 unit never takes more. */
const MOST_BYTES_PER_UNIT = 3;
/** For a longer string, counting its bytes first is better than leaving room for the most. */
const LONGEST_UNCOUNTED = 2 ** 12;
/** For a longer string, Node's encoder is worth the cost of calling it. */
const LONGEST_BY_HAND = 20;
/** Reading by words looks a little past the last value. */
const SLACK = 4;
/** With more distinct strings than this, remembering them stops paying. */
const MOST_REMEMBERED = 1024;

const NO_BYTES: Buffer = Buffer.alloc(0);
const NO_VIEW = viewOf(NO_BYTES);

/** Where a string's bytes already are. */
interface Encoded {
  readonly start: number;
  readonly end: number;
  readonly hash: number;
}

/** Packed text that grows. A value is first drafted, and then compared and perhaps kept. */
export class TextBuffer {
  private bytes = NO_BYTES;
  private view = NO_VIEW;
  private offsets: Int32Array = new Int32Array(1);
  private length = 0;
  /** Where the last value ends. A new draft is written from there. */
  private end = 0;
  private draftStart = 0;
  private draftEnd = 0;
  /** The draft as a string, if it is to be remembered once it is kept. */
  private newText: string | null | undefined;
  /** While the strings are few, as from a Parquet dictionary, each is encoded only once. */
  private remembered: Map<string | null, Encoded> | undefined = new Map();
  /** The bytes that `draftFrom` last read, and their view. */
  private source: Uint8Array = NO_BYTES;
  private sourceView = NO_VIEW;

  /** Encodes a value in place of the last draft, and returns a hash of it. */
  draft(text: string | null): number {
    const known = this.remembered?.get(text);
    this.newText = known === undefined && this.remembered !== undefined ? text : undefined;
    if (known !== undefined) {
      this.draftStart = known.start;
      this.draftEnd = known.end;
      return known.hash;
    }
    const start = (this.draftStart = this.end);
    const isUsual =
      text !== null &&
      text.length <= LONGEST_BY_HAND &&
      start + text.length + SLACK <= this.bytes.length &&
      writeAscii(text, this.bytes, start);
    this.draftEnd = isUsual ? start + text.length : this.writeAny(text);
    return hashOfBytes(this.view, start, this.draftEnd);
  }

  /** `draft` for a row of a column of strings. */
  draftFrom(column: ObjectColumn | PackedText, row: number): number {
    if (column.storage === 'object') return this.draft(column.values[row] as string | null);
    const { bytes, offsets } = column;
    if (bytes !== this.source) [this.source, this.sourceView] = [bytes, viewOf(bytes)];
    this.newText = undefined;
    const start = (this.draftStart = this.end);
    const end = start + offsets[row + 1] - offsets[row];
    if (end + SLACK > this.bytes.length) this.makeRoom(end);
    copyBytes(this.sourceView, offsets[row], this.view, start, (this.draftEnd = end));
    return hashOfBytes(this.view, start, end);
  }

  equalsDraft(row: number): boolean {
    const { offsets, draftStart } = this;
    const start = offsets[row];
    const length = this.draftEnd - draftStart;
    if (offsets[row + 1] - start !== length) return false;
    return start === draftStart || areBytesEqual(this.view, start, draftStart, length);
  }

  keepDraft(): void {
    const { draftStart, draftEnd, end: start } = this;
    const end = start + draftEnd - draftStart;
    if (draftStart !== start) {
      this.makeRoom(end);
      copyBytes(this.view, draftStart, this.view, start, end);
    } else if (this.newText !== undefined) this.remember(this.newText, start, end);
    if (++this.length === this.offsets.length) this.growOffsets();
    this.offsets[this.length] = this.end = end;
  }

  /** The values so far, without copying them. */
  packed(): PackedText {
    return {
      storage: 'text',
      bytes: this.bytes,
      offsets: this.offsets.subarray(0, this.length + 1),
    };
  }

  private remember(text: string | null, start: number, end: number): void {
    this.remembered?.set(text, { start, end, hash: hashOfBytes(this.view, start, end) });
    const isLong = end - start > LONGEST_UNCOUNTED;
    if (isLong || this.remembered?.size === MOST_REMEMBERED) this.remembered = undefined;
  }

  /** Writes the draft, and returns where it ends. */
  private writeAny(text: string | null): number {
    const start = this.draftStart;
    if (text === null) {
      this.makeRoom(start + 1);
      return this.bytes.writeUInt8(NULL_BYTE, start);
    }
    const isCounted = text.length > LONGEST_UNCOUNTED;
    this.makeRoom(
      start + (isCounted ? Buffer.byteLength(text) : MOST_BYTES_PER_UNIT * text.length),
    );
    const isByHand = text.length <= LONGEST_BY_HAND || !text.isWellFormed();
    return isByHand
      ? writeLosslessly(text, this.bytes, start)
      : start + this.bytes.write(text, start);
  }

  private makeRoom(end: number): void {
    if (end + SLACK <= this.bytes.length) return;
    const capacity = Math.max(end + SLACK, Math.min(2 * this.bytes.length + 256, MOST_TEXT_BYTES));
    checkTextSize(capacity);
    const larger = Buffer.alloc(capacity);
    larger.set(this.bytes);
    [this.bytes, this.view] = [larger, viewOf(larger)];
  }

  private growOffsets(): void {
    const capacity = nextCapacity(this.length - 1);
    checkColumnSize(capacity);
    const larger = new Int32Array(capacity + 1);
    larger.set(this.offsets);
    this.offsets = larger;
  }
}

/** False if the text turns out not to be ASCII. */
function writeAscii(text: string, bytes: Uint8Array, start: number): boolean {
  let allUnits = 0;
  for (let at = 0; at < text.length; at++) allUnits |= bytes[start + at] = text.charCodeAt(at);
  return allUnits < 0x80;
}

/** Writes UTF-8, and returns where it ends. Node's encoder would replace a lone surrogate. */
function writeLosslessly(text: string, bytes: Uint8Array, start: number): number {
  let end = start | 0;
  for (let at = 0; at < text.length; at++) {
    const point = text.codePointAt(at) as number;
    if (point < 0x80) {
      bytes[end++] = point;
      continue;
    }
    const followers = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    if (followers === 3) at++;
    // The first byte has as many leading ones as the character has bytes.
    bytes[end++] = (0xff80 >> followers) | (point >> (6 * followers));
    for (let shift = 6 * (followers - 1); shift >= 0; shift -= 6) {
      bytes[end++] = 0x80 | ((point >> shift) & 0x3f);
    }
  }
  return end;
}
