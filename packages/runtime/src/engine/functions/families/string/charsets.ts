import {
  booleanSetting,
  encodeUtf8,
  repaired,
  SparkishError,
  unsupported,
  type SqlSettings,
} from '@sparkish/language/foundation';
import { viewOf } from '../../../data/bytes';
import { bytesAsText, textAsBytes } from './bytes';

/** Encoding and decoding give undefined for input that the charset cannot represent. */
interface Charset {
  encode(text: string): Uint8Array | undefined;
  decode(bytes: Uint8Array): string | undefined;
}

const BYTE_ORDER_MARK = '\ufeff';

const CHARSETS = new Map<string, Charset>([
  ['us-ascii', singleByte(/[\x80-\uffff]/)],
  ['iso-8859-1', singleByte(/[\u0100-\uffff]/)],
  ['utf-8', { encode: encodeUtf8, decode: (bytes) => decodeStrictly('utf-8', bytes) }],
  [
    'utf-16le',
    {
      encode: (text) => new Uint8Array(Buffer.from(text, 'utf16le')),
      decode: (bytes) => decodeStrictly('utf-16le', bytes),
    },
  ],
  ['utf-16be', { encode: encodeUtf16, decode: (bytes) => decodeStrictly('utf-16be', bytes) }],
  [
    'utf-16',
    {
      encode: (text) => encodeUtf16(text && BYTE_ORDER_MARK + text),
      decode: (bytes) =>
        decodeStrictly(
          bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-16be',
          bytes,
        )?.replace(/^\ufeff/, ''),
    },
  ],
  ['utf-32', { encode: encodeUtf32, decode: decodeUtf32 }],
]);

export function textEncoder(settings: SqlSettings): (text: string, charset: string) => Uint8Array {
  return (text, charset) =>
    charsetNamed(charset, settings).encode(repaired(text)) ??
    failCoding(`The text has a character that ${charset} lacks.`);
}

export function textDecoder(settings: SqlSettings): (bytes: Uint8Array, charset: string) => string {
  return (bytes, charset) =>
    charsetNamed(charset, settings).decode(bytes) ??
    failCoding(`The bytes are not valid ${charset}.`);
}

function charsetNamed(name: string, { conf }: SqlSettings): Charset {
  const charset = CHARSETS.get(name.toLowerCase());
  if (charset) return charset;
  if (booleanSetting(conf, 'spark.sql.legacy.javaCharsets', false))
    throw unsupported(`encode or decode with the charset '${name}'`);
  throw new SparkishError('INVALID_PARAMETER_VALUE.CHARSET', `There is no charset '${name}'.`, {
    help: `Write one of ${[...CHARSETS.keys()].join(', ')}.`,
  });
}

function failCoding(message: string): never {
  throw new SparkishError('MALFORMED_CHARACTER_CODING', message, {
    help: 'Name the charset that the data needs.',
  });
}

function singleByte(beyond: RegExp): Charset {
  return {
    encode: (text) => (beyond.test(text) ? undefined : textAsBytes(text)),
    decode: (bytes) => (beyond.test(bytesAsText(bytes)) ? undefined : bytesAsText(bytes)),
  };
}

function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function encodeUtf16(text: string): Uint8Array {
  return new Uint8Array(Buffer.from(text, 'utf16le').swap16());
}

function encodeUtf32(text: string): Uint8Array {
  return new Uint8Array(
    Buffer.from(Uint32Array.from([...text], (one) => one.codePointAt(0) ?? 0).buffer).swap32(),
  );
}

function decodeUtf32(bytes: Uint8Array): string | undefined {
  if (bytes.length % 4 !== 0) return undefined;
  const view = viewOf(bytes);
  const isLittleEndian = bytes.length > 0 && view.getUint32(0, true) === 0xfeff;
  const codes = Array.from({ length: bytes.length / 4 }, (_, at) =>
    view.getUint32(at * 4, isLittleEndian),
  );
  if (codes.some((code) => code > 0x10ffff)) return undefined;
  return codes
    .map((code) => String.fromCodePoint(code))
    .join('')
    .replace(/^\ufeff/, '');
}
