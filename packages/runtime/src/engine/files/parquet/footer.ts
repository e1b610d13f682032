import { decodeUtf8, SparkishError, unsupported } from '@sparkish/language/foundation';
import { parquetMetadata, type FileMetaData } from 'hyparquet';
import { open, type FileHandle } from 'node:fs/promises';
import { isSystemError, readFailure } from '../errors';
import type { DataFile } from '../file-scan';

const MAGIC = 'PAR1';
const TAIL_BYTES = 8;

// Statistics stay the numbers that were stored, rather than becoming Date objects.
const asStored = (value: number | bigint): number | bigint => value;
const PARSERS = {
  stringFromBytes: decodeUtf8,
  dateFromDays: asStored,
  timestampFromMilliseconds: asStored,
  timestampFromMicroseconds: asStored,
  timestampFromNanoseconds: asStored,
};

export async function readFooter({ path }: DataFile): Promise<FileMetaData> {
  let handle: FileHandle | undefined;
  try {
    handle = await open(path);
    const { size } = await handle.stat();
    const tail = await readBytes(handle, Math.max(0, size - TAIL_BYTES), TAIL_BYTES);
    const magic = tail.toString('latin1', 4);
    if (magic === 'PARE') throw unsupported(`encrypted Parquet files (${path})`);
    if (magic !== MAGIC) throw new RangeError('it does not end as one does');
    const length = Math.min(size, tail.readUInt32LE(0) + TAIL_BYTES);
    const footer = await readBytes(handle, size - length, length);
    return parquetMetadata(footer, { parsers: PARSERS, geoparquet: false });
  } catch (failure) {
    if (failure instanceof SparkishError || isSystemError(failure))
      throw readFailure(failure, path);
    throw new SparkishError(
      'FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER',
      `${path} is not a whole Parquet file.`,
      {
        help: 'It may be in another format, cut short or still being written.',
      },
    );
  } finally {
    await handle?.close();
  }
}

/** Fewer bytes come back if the file ends first. */
export async function readBytes(
  handle: FileHandle,
  start: number,
  length: number,
  space: Buffer = Buffer.allocUnsafeSlow(length),
): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(space, 0, length, start);
  return buffer.subarray(0, bytesRead);
}

export function footerValue(footer: FileMetaData, key: string): string | undefined {
  const entry = footer.key_value_metadata?.find((candidate) => candidate.key === key);
  return entry && (entry.value ?? '');
}
