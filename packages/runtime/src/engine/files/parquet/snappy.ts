// hyparquet's decoder copies byte by byte. Its faster one grows a WebAssembly memory, which
// detaches a buffer, and from then on V8 checks every typed array for that: all loops slow down.
import { viewOf } from '../../data/bytes';
import { scratchSpace } from '../../data/scratch';

/** Copies move whole words, and later ones overwrite the excess. This much room is left for it. */
const SLACK = 16;

/** The low two bits of a tag. A copy repeats earlier output, from a distance that is so long. */
const enum Kind {
  Literal,
  ElevenBitCopy,
  TwoByteCopy,
  FourByteCopy,
}

const spaceFor = scratchSpace((length) => Buffer.allocUnsafeSlow(length));

/**
 * Unpacks a Snappy block of the given size. The bytes last until the next call.
 * @throws RangeError if the block is damaged.
 */
export function unpackSnappy(packed: Buffer, size: number): Buffer {
  // The block lies behind its output, so that literals and copies are both moves within one array.
  const packedStart = size + SLACK;
  const end = packedStart + packed.length;
  const space = spaceFor(end + SLACK);
  space.set(packed, packedStart);
  // The block starts with its size, which the page's header has already given.
  const start = packedStart + packed.findIndex((byte) => byte < 0x80) + 1;
  if (!unpack(viewOf(space), space, start, end, size))
    throw new RangeError('a page is not valid Snappy');
  return space.subarray(0, size);
}

/** Whether the block was whole. `| 0` lets V8 keep the positions in registers. */
function unpack(view: DataView, space: Buffer, start: number, end: number, size: number): boolean {
  /** A longer literal's tag says instead how many bytes hold its length. */
  const longestInTag = 60;
  let at = start | 0;
  let written = 0;
  while (at < end) {
    const word = view.getInt32(at, true);
    const kind: Kind = word & 3;
    let length = ((word >> 2) & 63) + 1;
    let from = (at + 1) | 0;
    if (kind === Kind.Literal) {
      if (length > longestInTag) {
        const lengthBytes = length - longestInTag;
        length = (space.readUIntLE(from, lengthBytes) + 1) | 0;
        from = (from + lengthBytes) | 0;
        if (length <= 0 || length > end - from || length > size - written) return false;
        space.copyWithin(written, from, from + length);
        at = (from + length) | 0;
        written = (written + length) | 0;
        continue;
      }
      at = (from + length) | 0;
    } else {
      let distance = (word >> 8) & 0xffff;
      at = (at + 3) | 0;
      if (kind === Kind.ElevenBitCopy) {
        length = ((word >> 2) & 7) + 4;
        distance = ((word << 3) & 0x700) | (distance & 0xff);
        at = (at - 1) | 0;
      } else if (kind === Kind.FourByteCopy) {
        distance = view.getInt32(from, true);
        at = (at + 2) | 0;
      }
      from = (written - distance) | 0;
      if (from < 0 || distance <= 0) return false;
      if (distance < 4) {
        if (length > size - written) return false;
        repeatBytes(view, from, written, length);
        written = (written + length) | 0;
        continue;
      }
    }
    const next = (written + length) | 0;
    if (next > size) return false;
    do {
      view.setInt32(written, view.getInt32(from, true), true);
      view.setInt32((written + 4) | 0, view.getInt32((from + 4) | 0, true), true);
      written = (written + 8) | 0;
      from = (from + 8) | 0;
    } while (written < next);
    written = next;
  }
  return at === end && written === size;
}

/** For a copy from so near that a word would hold bytes that are not yet written. */
function repeatBytes(view: DataView, from: number, to: number, length: number): void {
  for (let done = 0; done < length; done++) view.setUint8(to + done, view.getUint8(from + done));
}
