import { detectEncoding, type Encoding } from '../encoding';
import { readChunks, readStart } from '../io/bytes';

export const SAMPLE_BYTES = 64 * 1024;

/** Without a byte-order mark, only the whole file can show that it is UTF-8. */
export async function charsetOfFile(path: string): Promise<Encoding['charset']> {
  const { charset, bom } = detectEncoding(await readStart(path, SAMPLE_BYTES));
  if (bom || charset.startsWith('UTF-16')) return charset;
  return (await isUtf8Stream(readChunks(path), true)) ? 'UTF-8' : 'windows-1252';
}

/** @param isComplete Whether a character that is cut off at the end counts against it. */
export async function isUtf8Stream(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  isComplete: boolean,
): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for await (const chunk of chunks) decoder.decode(chunk, { stream: true });
    if (isComplete) decoder.decode();
    return true;
  } catch (failure) {
    if (failure instanceof TypeError) return false;
    throw failure;
  }
}

export function codePageNote(path: string): string {
  return `${path} is not Unicode, and is read as Windows-1252. If letters look wrong, save it as UTF-8.`;
}
