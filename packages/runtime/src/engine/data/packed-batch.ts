import type { DataType } from '@sparkish/language/foundation';
import type { Batch } from './batch';
import type { Column } from './column';
import { isWorthPacking, packText } from './text/pack';
import type { PackedText } from './text/packed-text';
import { unpackText } from './text/unpack';

/** Operators hand strings on as they have them, and only one that needs their values unpacks them. */
export type PackedColumn = Column | PackedText;

/** A batch in which any column of strings may be packed. */
export type PackedBatch = Batch<PackedColumn>;

/** The batch with its strings packed where that pays, for one that is held or sent to a thread. */
export function packBatch(
  { length, columns }: PackedBatch,
  types: readonly DataType[],
): PackedBatch {
  const pack = (column: PackedColumn, position: number): PackedColumn => {
    if (column.storage !== 'object' || types.at(position)?.kind !== 'string') return column;
    return (isWorthPacking(column, length) && packText(column, length)) || column;
  };
  return { length, columns: columns.map(pack) };
}

export function unpackColumn(column: PackedColumn): Column {
  return column.storage === 'text' ? unpackText(column) : column;
}

export function unpackBatch({ length, columns }: PackedBatch): Batch {
  return { length, columns: columns.map(unpackColumn) };
}
