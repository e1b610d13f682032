import { isFloating, isPrimitive, keyOf, type DataType } from '@sparkish/language/foundation';
import { storageOf, type NumberColumn, type Storage } from '../../data/column';
import { hashDouble, hashWide, NEIGHBOUR_BITS, placeOfKey, PROBE_STEP } from '../../data/key-table';
import { arraysOf, emitAppend, readCode } from '../../codegen/column-access';
import type { CodegenContext, Operand } from '../../functions/codegen-context';

/** A key in the form that a `KeyTable` holds: a primitive that `===` can compare. */
export interface TableKey extends Operand {
  readonly storage: Storage;
  /** Set if `code` is not the key, but a column of the batch that holds it and may be packed. */
  readonly isColumn?: boolean;
}

/** A string that is looked up straight from its column, so that packed text is not unpacked. */
export function inputTextKey(column: string): TableKey {
  return { code: column, nullable: true, storage: 'object', isColumn: true };
}

export function tableKey(context: CodegenContext, value: Operand, type: DataType): TableKey {
  const { code, nullable } = value;
  const storage = storageOf(type);
  if (isFloating(type)) {
    return { ...context.define('key', `${code} === 0 ? 0 : ${code}`, nullable), storage };
  }
  if (isPrimitive(type)) return { ...value, storage };
  const asText = context.reference('keyOf', keyOf(type), 'gives equal values the same key');
  return { ...context.define('key', `${asText}(${code})`, nullable), storage };
}

export function isInteger(storage: Storage): boolean {
  return storage === 'int' || storage === 'long';
}

/** Emits code that runs only if none of the keys is NULL. */
export function whenPresent(
  context: CodegenContext,
  keys: readonly TableKey[],
  emitBody: (present: readonly TableKey[]) => void,
): void {
  const tests = keys.filter(({ nullable }) => nullable).map(({ code }) => `${code} !== null`);
  const present = keys.map((key) => ({ ...key, nullable: false }));
  if (tests.length === 0) emitBody(present);
  else context.block(`if (${tests.join(' && ')})`, () => emitBody(present));
}

/** Looks keys up in a `KeyTable`. Returns the variable for their entry, which is -1 if absent. */
export function emitFind(
  context: CodegenContext,
  table: string,
  keys: readonly TableKey[],
): string {
  return emitProbe(context, table, keys).entry;
}

/** Like `emitFind`, but absent keys become a new entry, after which `emitAdded` runs. */
export function emitFindOrAdd(
  context: CodegenContext,
  table: string,
  keys: readonly TableKey[],
  emitAdded?: (entry: string) => void,
): string {
  const { entry, slot, hash, holders } = emitProbe(context, table, keys);
  context.block(`if (${entry} < 0)`, () => {
    context.emit(`${entry} = ${table}.claim(${slot}, ${hash});`);
    const numbers = keys.filter(({ storage }) => storage !== 'object');
    const buffer = context.addImmutableState('numbers', `${table}.numbers`);
    emitAppend(
      context,
      buffer,
      numbers.map(({ storage }) => storage),
      numbers,
    );
    keys.forEach(({ storage }, position) => {
      if (storage === 'object') context.emit(`${holders[position]}.keepDraft();`);
    });
    emitAdded?.(entry);
  });
  return entry;
}

function emitProbe(
  context: CodegenContext,
  table: string,
  keys: readonly TableKey[],
): { entry: string; slot: string; hash: string; holders: string[] } {
  const holders = holdersOf(context, table, keys);
  const hash = emitHash(context, keys, holders);
  const slots = context.define('slots', `${table}.slots`, false).code;
  const slot = context.declare('slot', `(${hash} << 1) & ${table}.mask`);
  const entry = context.declare('entry', '-1');
  const tests = keys.map((key, position) => {
    if (key.storage === 'object') return `${holders[position]}.equalsDraft(${entry})`;
    const held = `(${readCode(arraysOf(holders[position], key.storage), entry, key.nullable)})`;
    return key.storage === 'double' ? `Object.is(${held}, ${key.code})` : `${held} === ${key.code}`;
  });
  context.block(`while ((${entry} = ${slots}[${slot}] - 1) >= 0)`, () => {
    context.emit(`if (${[`${slots}[${slot} + 1] === ${hash}`, ...tests].join(' && ')}) break;`);
    context.emit(`${slot} = (${slot} + ${PROBE_STEP}) & ${table}.mask;`);
  });
  return { entry, slot, hash, holders };
}

/** For each key, the variable for the table's column or `TextBuffer` that holds it. */
function holdersOf(context: CodegenContext, table: string, keys: readonly TableKey[]): string[] {
  const storages = keys.map(({ storage }) => storage);
  return storages.map((storage, position) => {
    const place = placeOfKey(storages, position);
    return storage === 'object'
      ? context.addImmutableState('keyTexts', `${table}.texts[${place}]`)
      : context.addImmutableState('keyColumn', `${table}?.numbers.columns[${place}]`);
  });
}

/** This hash need not be Spark's: it only finds entries, and no row order depends on it. */
function emitHash(
  context: CodegenContext,
  keys: readonly TableKey[],
  holders: readonly string[],
): string {
  const hash = context.declare('hash', '0');
  const words = keys.map(({ code, storage, nullable, isColumn }, position) => {
    if (storage === 'object') {
      const draft = isColumn ? `draftFrom(${code}, row)` : `draft(${code})`;
      return context.define('word', `${holders[position]}.${draft}`, false).code;
    }
    const word = wordCode(context, code, storage);
    return context.define('word', nullable ? `${code} === null ? 0 : ${word}` : word, false).code;
  });
  words.forEach((word, position) => {
    const scattered = position === 0 ? `(${word} >> ${NEIGHBOUR_BITS})` : word;
    context.emit(`${hash} = Math.imul(${hash} ^ ${scattered}, 0x9e3779b1);`);
    context.emit(`${hash} ^= ${hash} >>> 15;`);
  });
  context.emit(`${hash} = (${hash} + (${words[0]} & ${2 ** NEIGHBOUR_BITS - 1})) | 0;`);
  return hash;
}

function wordCode(context: CodegenContext, code: string, storage: NumberColumn['storage']): string {
  switch (storage) {
    case 'boolean':
      return `${code} ? 1 : 2`;
    case 'int':
      return code;
    case 'double':
      return `${context.reference('hashDouble', hashDouble, 'hashes a DOUBLE for a table of keys')}(${code})`;
    case 'long': {
      const wide = `${context.reference('hashWide', hashWide, 'hashes an integer beyond 2^53 for a table of keys')}(${code})`;
      return `typeof ${code} === 'number' ? ${code} ^ Math.imul(${code} / 2 ** 32, 0x85ebca6b) : ${wide}`;
    }
  }
}
