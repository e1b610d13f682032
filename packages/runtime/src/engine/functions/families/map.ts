import {
  comparatorFor,
  formatValue,
  isFloating,
  keyOf,
  SparkishError,
  type DataType,
  type Key,
  type MapValue,
  type Row,
  type SqlSettings,
  type Value,
} from '@sparkish/language/foundation';
import { asMapType, type Call } from '@sparkish/language/model';
import { nullAware, nullSafe, plain, type ScalarImplementations } from '../implementation';
import { finderFor } from './array/search';
import { split } from './regex';

export const mapImplementations: ScalarImplementations = {
  // Only the optimizer calls it.
  mapsort: nullSafe(({ type }) => mapSorter(type)),
  map: nullAware((call, { settings }) => {
    const build = mapBuilder(call, settings);
    return (...pairs: Row) =>
      build(
        pairs.filter((_, at) => at % 2 === 0),
        pairs.filter((_, at) => at % 2 === 1),
      );
  }),
  map_from_arrays: nullSafe((call, { settings }) => {
    const build = mapBuilder(call, settings);
    return (keys: Row, values: Row) => {
      if (keys.length === values.length) return build(keys, values);
      throw new SparkishError(
        '_LEGACY_ERROR_TEMP_2128',
        `A map cannot be made of ${keys.length} keys and ${values.length} values.`,
        { help: 'Give arrays of one length.' },
      );
    };
  }),
  map_from_entries: nullSafe((call, { settings }) => {
    const build = mapBuilder(call, settings);
    return (entries: readonly (Row | null)[]) =>
      entries.every((entry) => entry !== null)
        ? build(
            entries.map(([key]) => key),
            entries.map(([, value]) => value),
          )
        : null;
  }),
  map_concat: nullSafe((call, { settings }) => {
    const build = mapBuilder(call, settings);
    return (...maps: MapValue[]) =>
      build(
        maps.flatMap((map) => map.keys),
        maps.flatMap((map) => map.values),
      );
  }),
  str_to_map: nullSafe((call, { settings }) => {
    const build = mapBuilder(call, settings);
    return (text: string, entryRegex: string, keyRegex: string) => {
      const entries = split(text, entryRegex, -1).map((entry) => split(entry, keyRegex, 2));
      return build(
        entries.map(([key]) => key),
        entries.map(([, value]) => value ?? null),
      );
    };
  }),
  map_keys: plain((map: MapValue) => map.keys),
  map_values: plain((map: MapValue) => map.values),
  map_entries: plain(({ keys, values }: MapValue) => keys.map((key, at) => [key, values[at]])),
  map_contains_key: nullSafe(({ args: [, { type }] }) => {
    const find = finderFor(type);
    return (map: MapValue, key: Value) => find(map.keys, key) >= 0;
  }),
};

/** Gives the value of a key, or NULL. */
export function mapReader(type: DataType): (map: MapValue, key: Value) => Value {
  const find = finderFor(asMapType(type).key);
  return ({ keys, values }, key) => values[find(keys, key)] ?? null;
}

/** Makes the maps that a call gives, checking their keys. */
export function mapBuilder(
  { type }: Call,
  { conf, timeZone }: SqlSettings,
): (keys: Row, values: Row) => MapValue {
  const keyType = asMapType(type).key;
  const keyFor = keyOf(keyType);
  const lastWins = conf['spark.sql.mapKeyDedupPolicy']?.toUpperCase() === 'LAST_WIN';
  return (givenKeys, givenValues) => {
    const positions = new Map<Key, number>();
    const map = { keys: [] as Value[], values: [] as Value[] };
    givenKeys.forEach((key, at) => {
      if (key === null)
        throw new SparkishError('NULL_MAP_KEY', "A map's key cannot be NULL.", {
          help: 'Filter it out, or replace it with coalesce.',
        });
      const position = positions.get(keyFor(key)) ?? map.keys.length;
      if (position < map.keys.length && !lastWins)
        throw repeatedKey(formatValue(key, keyType, timeZone));
      positions.set(keyFor(key), position);
      // Adding zero turns -0 into 0.
      map.keys[position] ??= isFloating(keyType) ? (key as number) + 0 : key;
      map.values[position] = givenValues[at];
    });
    return map;
  };
}

function repeatedKey(key: string): SparkishError {
  return new SparkishError('DUPLICATED_MAP_KEY', `The key ${key} occurs twice in one map.`, {
    help: 'To keep the last value, SET spark.sql.mapKeyDedupPolicy = LAST_WIN.',
  });
}

/** Puts the entries of every map within a value in the order of their keys. */
function mapSorter(type: DataType): (value: Value) => Value {
  switch (type.kind) {
    case 'array': {
      const sortElement = mapSorter(type.element);
      return (elements) => elements && (elements as Row).map(sortElement);
    }
    case 'struct': {
      const sorters = type.fields.map((field) => mapSorter(field.type));
      return (fields) => fields && (fields as Row).map((field, at) => sorters[at](field));
    }
    case 'map': {
      const [compare, sortValue] = [comparatorFor(type.key), mapSorter(type.value)];
      return (map) => {
        if (map === null) return null;
        const { keys, values } = map as MapValue;
        const order = [...keys.keys()].sort((one, other) => compare(keys[one], keys[other]));
        return {
          keys: order.map((at) => keys[at]),
          values: order.map((at) => sortValue(values[at])),
        };
      };
    }
    default:
      return (value) => value;
  }
}
