import { interned, type Long } from '@sparkish/language/foundation';
import type { ColumnMetaData } from 'hyparquet';
import { readValue, writeValue, type Column, type Storage } from '../../data/column';
import { gatherInto } from '../../data/rearrange';
import { asPlain, readHybrid } from './encodings';
import { pagesOf, type Page } from './pages';
import type { Leaf } from './schema';
import type { LeafDecoding } from './values';

/** The strings of a dictionary up to this size are interned, as many rows will compare them. */
const MOST_INTERNED = 1024;

/** One leaf of one row group, with a place for every value and every NULL at any level. */
export interface Chunk {
  readonly column: Column;
  readonly definitions: Uint8Array;
  readonly repetitions: Uint8Array;
}

export interface LeafPlan extends LeafDecoding {
  readonly leaf: Leaf;
  readonly storage: Storage;
}

/** Where a leaf's columns come from, so that one row group can use the memory of the last. */
export interface ChunkSpace {
  readonly values: (length: number) => Column;
  readonly dictionary: (length: number) => Column;
}

export function decodeChunk(
  bytes: Buffer,
  metadata: ColumnMetaData,
  plan: LeafPlan,
  space: ChunkSpace,
): Chunk {
  const { leaf } = plan;
  const total = Number(metadata.num_values);
  const column = space.values(total);
  const definitions = new Uint8Array(leaf.defined > 0 ? total : 0);
  const repetitions = new Uint8Array(leaf.depth > 0 ? total : 0);
  let dictionary: Column | undefined;
  // The values are first decoded side by side, without room for the NULLs.
  let [seen, present] = [0, 0];
  for (const page of total > 0 ? pagesOf(bytes, metadata.codec, leaf) : []) {
    if (page.isDictionary) {
      dictionary = decodeDictionary(page, plan, space.dictionary(page.count));
      continue;
    }
    const end = seen + page.count;
    if (end > total) throw new RangeError('its pages hold more values than it declares');
    if (page.repetitions && leaf.depth > 0)
      repetitions.set(readHybrid(page.repetitions, bitWidth(leaf.depth), page.count), seen);
    if (page.definitions && leaf.defined > 0)
      definitions.set(readHybrid(page.definitions, bitWidth(leaf.defined), page.count), seen);
    const count = leaf.defined > 0 ? countLevel(definitions, seen, end, leaf.defined) : page.count;
    if (count > 0) decodeValues(page, plan, dictionary, column, present, present + count);
    present += count;
    seen = end;
    if (seen === total) break;
  }
  if (seen < total) throw new RangeError('its pages hold fewer values than it declares');
  if (present < total) spreadOverNulls(column, definitions, leaf.defined, present);
  return { column, definitions, repetitions };
}

function decodeDictionary(page: Page, plan: LeafPlan, column: Column): Column {
  decodePlain(page, plan, column, 0, page.count);
  if (column.storage !== 'object' || page.count > MOST_INTERNED) return column;
  return { storage: 'object', values: column.values.map(interned) };
}

function bitWidth(highest: number): number {
  return 32 - Math.clz32(highest);
}

function countLevel(levels: Uint8Array, start: number, end: number, level: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (levels[at] === level) count++;
  return count;
}

function decodeValues(
  page: Page,
  plan: LeafPlan,
  dictionary: Column | undefined,
  column: Column,
  start: number,
  end: number,
): void {
  const { encoding, values } = page;
  if (encoding === 'RLE')
    return (column.values as Uint8Array).set(readHybrid(values.subarray(4), 1, end - start), start);
  if (!encoding.endsWith('DICTIONARY')) return decodePlain(page, plan, column, start, end);
  if (!dictionary) throw new RangeError('its dictionary is missing');
  const indexes = readHybrid(values.subarray(1), values[0], end - start);
  if (!areBelow(indexes, dictionary.values.length))
    throw new RangeError('a value is not in its dictionary');
  gatherInto(dictionary, indexes, column, start);
}

function decodePlain(
  { values, encoding }: Page,
  { leaf, decode, adjust }: LeafPlan,
  column: Column,
  start: number,
  end: number,
): void {
  decode(asPlain(values, encoding, end - start, leaf.element), column, start, end);
  if (!adjust) return;
  for (let at = start; at < end; at++)
    writeValue(column, at, adjust(readValue(column, at) as Long));
}

function areBelow(indexes: Int32Array, size: number): boolean {
  for (let at = 0; at < indexes.length; at++) {
    if (indexes[at] >>> 0 >= size) return false;
  }
  return true;
}

/** Moves the values to their places, from the last, so that none is overwritten unread. */
function spreadOverNulls(
  column: Column,
  definitions: Uint8Array,
  defined: number,
  present: number,
): void {
  for (let at = definitions.length - 1, from = present - 1; at > from; at--) {
    const value = definitions[at] === defined ? readValue(column, from--) : null;
    if (column.storage !== 'object') column.values[at] = 0;
    writeValue(column, at, value);
  }
}
