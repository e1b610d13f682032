import { isUtf8 } from 'node:buffer';

/** How text is saved. A byte-order mark is part of it, so that saving again changes nothing. */
export interface Encoding {
  /** As Java names it. */
  readonly charset: 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32LE' | 'UTF-32BE' | 'windows-1252';
  readonly bom: boolean;
}

// UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
const MARKS: readonly (readonly [Encoding['charset'], readonly number[]])[] = [
  ['UTF-8', [0xef, 0xbb, 0xbf]],
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];

export const BYTE_ORDER_MARK = '\uFEFF';

/** Decodes a whole file, in whichever encoding its bytes show. */
export async function decodeText(bytes: Uint8Array): Promise<{ text: string; encoding: Encoding }> {
  const encoding = detectEncoding(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (encoding.charset === 'UTF-8') {
    return { text: buffer.toString('utf8', encoding.bom ? 3 : 0), encoding };
  }
  const { default: iconv } = await import('iconv-lite');
  return { text: iconv.decode(buffer, encoding.charset), encoding };
}

export async function encodeText(text: string, { charset, bom }: Encoding): Promise<Uint8Array> {
  const marked = bom ? BYTE_ORDER_MARK + text : text;
  if (charset === 'UTF-8') return Buffer.from(marked);
  const { default: iconv } = await import('iconv-lite');
  return iconv.encode(marked, charset);
}

/** Text that is no form of Unicode is taken for Windows-1252, the commonest code page. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return { charset: marked[0], bom: true };
  return {
    charset: unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'UTF-8' : 'windows-1252'),
    bom: false,
  };
}

/** UTF-16 without a mark shows itself by the zero half of each Latin character. */
function unmarkedUtf16(bytes: Uint8Array): Encoding['charset'] | undefined {
  const sample = bytes.subarray(0, 4096);
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (odd > sample.length / 4 && even < odd / 8) return 'UTF-16LE';
  return even > sample.length / 4 && odd < even / 8 ? 'UTF-16BE' : undefined;
}
