import { SparkishError } from '../../errors';
import type { Lambda } from '../../plan/expression';
import { castTo, widerType } from '../../types/coercion';
import {
  arrayType,
  BOOLEAN,
  INT,
  mapType,
  sameType,
  structType,
  typeSql,
  containsType,
  type DataType,
} from '../../types/data-type';
import { accepts } from '../../types/implicit-cast';
import { requireOrderable, typeMismatch } from '../arguments';
import { asArrayType, asMapType, collectionArgument } from '../collection-types';
import type { CallSite, FunctionDefinition, LambdaParameter, Resolution } from '../definition';
import { checkedMapType } from './map';

const INDEX: LambdaParameter = { type: INT, nullable: false };

// Spark names a column after the lambdas that it fills in.
const VARIABLE = 'namedlambdavariable()';
const IDENTITY = `lambdafunction(${VARIABLE}, ${VARIABLE})`;
const NATURAL_ORDER =
  'lambdafunction((IF(((_ IS NULL) AND (_ IS NULL)), 0, (IF((_ IS NULL), 1, (IF((_ IS NULL), -1, (IF((_ < _), -1, (IF((_ > _), 1, 0)))))))))), _, _)'.replaceAll(
    '_',
    VARIABLE,
  );

export const higherOrderFunctions: readonly FunctionDefinition[] = [
  {
    name: 'transform',
    signature: 'transform(array, (element[, index]) -> result)',
    returns: 'an ARRAY of the results',
    description: 'Applies a function to each element. The index counts from 0.',
    example: ['SELECT transform(array(10, 20), (n, i) -> n + i)', '[10, 21]'],
    arity: [2, 2],
    resolve(site) {
      const array = collectionArgument(site, 0, 'array');
      const lambda = bind(site, 1, [elementOf(array.type), INDEX], 1);
      return {
        args: [array, lambda],
        type: arrayType(lambda.body.type, lambda.body.nullable),
        nullable: array.nullable,
      };
    },
  },
  {
    name: 'filter',
    signature: 'filter(array, (element[, index]) -> condition)',
    returns: 'the type of array',
    description: 'The elements for which the condition is true.',
    example: ['SELECT filter(array(7, 8, 9), n -> n <> 8)', '[7, 9]'],
    arity: [2, 2],
    resolve(site) {
      const array = collectionArgument(site, 0, 'array');
      const lambda = asCondition(site, bind(site, 1, [elementOf(array.type), INDEX], 1));
      return { args: [array, lambda], type: array.type, nullable: array.nullable };
    },
  },
  {
    name: 'exists',
    signature: 'exists(array, element -> condition)',
    returns: 'BOOLEAN',
    description:
      'Whether the condition is true for some element, or NULL if that depends on a NULL.',
    example: ['SELECT exists(array(7, 8), n -> n > 7)', 'true'],
    arity: [2, 2],
    resolve: resolveQuantifier,
  },
  {
    name: 'forall',
    signature: 'forall(array, element -> condition)',
    returns: 'BOOLEAN',
    description:
      'Whether the condition is true for every element, or NULL if that depends on a NULL.',
    example: ['SELECT forall(array(7, 8), n -> n > 7)', 'false'],
    arity: [2, 2],
    resolve: resolveQuantifier,
  },
  {
    name: 'aggregate',
    aliases: ['reduce'],
    signature: 'aggregate(array, start, (state, element) -> state[, state -> result])',
    returns: 'the type of the result, or else of start',
    description: 'Folds the elements into one value. The state must keep the type of `start`.',
    example: ['SELECT aggregate(array(2, 3, 4), 1, (product, n) -> product * n)', '24'],
    arity: [3, 4],
    resolve: resolveFold,
    display: (args, call) =>
      `${call.calledAs ?? call.name}(${[...args, IDENTITY].slice(0, 4).join(', ')})`,
  },
  {
    name: 'array_sort',
    signature: 'array_sort(array[, (left, right) -> order])',
    returns: 'the type of array',
    description:
      'The elements in ascending order with NULLs last, or by a function that is negative when `left` comes first.',
    example: ['SELECT array_sort(array(8, NULL, 7))', '[7, 8, null]'],
    arity: [1, 2],
    resolve: resolveSort,
    display: ([array, order = NATURAL_ORDER]) => `array_sort(${array}, ${order})`,
  },
  {
    name: 'zip_with',
    signature: 'zip_with(left, right, (x, y) -> result)',
    returns: 'an ARRAY of the results',
    description: 'Combines the elements at each position. The shorter array is filled with NULLs.',
    example: ['SELECT zip_with(array(2, 3), array(10), (x, y) -> x * y)', '[20, null]'],
    arity: [3, 3],
    resolve(site) {
      const arrays = [0, 1].map((position) => collectionArgument(site, position, 'array'));
      const lambda = bind(
        site,
        2,
        arrays.map(({ type }) => orNull(asArrayType(type).element)),
      );
      return {
        args: [...arrays, lambda],
        type: arrayType(lambda.body.type, lambda.body.nullable),
        nullable: arrays.some((array) => array.nullable),
      };
    },
  },
  {
    name: 'map_filter',
    signature: 'map_filter(map, (key, value) -> condition)',
    returns: 'the type of map',
    description: 'The entries for which the condition is true.',
    example: ["SELECT map_filter(map('tea', 3, 'milk', 2), (k, v) -> v < 3)", '{milk -> 2}'],
    arity: [2, 2],
    resolve(site) {
      const map = collectionArgument(site, 0, 'map');
      return {
        args: [map, asCondition(site, bind(site, 1, entryOf(map.type)))],
        type: map.type,
        nullable: map.nullable,
      };
    },
  },
  {
    name: 'transform_keys',
    signature: 'transform_keys(map, (key, value) -> newKey)',
    returns: 'MAP',
    description: 'The map with a new key for each entry.',
    example: ["SELECT transform_keys(map('tea', 3), (k, v) -> upper(k))", '{TEA -> 3}'],
    arity: [2, 2],
    resolve(site) {
      const map = collectionArgument(site, 0, 'map');
      const lambda = bind(site, 1, entryOf(map.type));
      const { value, valueContainsNull } = asMapType(map.type);
      return {
        args: [map, lambda],
        type: checkedMapType(lambda.body.type, value, valueContainsNull),
        nullable: map.nullable,
      };
    },
  },
  {
    name: 'transform_values',
    signature: 'transform_values(map, (key, value) -> newValue)',
    returns: 'MAP',
    description: 'The map with a new value for each entry.',
    example: ["SELECT transform_values(map('tea', 3), (k, v) -> v * 2)", '{tea -> 6}'],
    arity: [2, 2],
    resolve(site) {
      const map = collectionArgument(site, 0, 'map');
      const lambda = bind(site, 1, entryOf(map.type));
      return {
        args: [map, lambda],
        type: mapType(asMapType(map.type).key, lambda.body.type, lambda.body.nullable),
        nullable: map.nullable,
      };
    },
  },
  {
    name: 'map_zip_with',
    signature: 'map_zip_with(left, right, (key, x, y) -> value)',
    returns: 'MAP',
    description: 'Combines the values of each key in either map. A missing value is NULL.',
    example: [
      "SELECT map_zip_with(map('tea', 3), map('tea', 4, 'milk', 2), (k, x, y) -> x + y)",
      '{tea -> 7, milk -> null}',
    ],
    arity: [3, 3],
    resolve: resolveMapZip,
  },
];

/** Binds a lambda that must declare at least the required parameters. */
function bind(
  site: CallSite,
  position: number,
  parameters: readonly LambdaParameter[],
  required = parameters.length,
): Lambda {
  const lambda = site.bindLambda(position, parameters);
  const isPlainValue = lambda.body === site.args[position];
  if (isPlainValue || lambda.parameters.length >= required) return lambda;
  throw new SparkishError(
    'INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH',
    `This lambda needs ${required} parameters.`,
    { span: lambda.span, help: 'Name them all, even those that it does not use.' },
  );
}

function orNull(type: DataType): LambdaParameter {
  return { type, nullable: true };
}

function elementOf(array: DataType): LambdaParameter {
  const { element, containsNull } = asArrayType(array);
  return { type: element, nullable: containsNull };
}

function entryOf(map: DataType): LambdaParameter[] {
  const { key, value, valueContainsNull } = asMapType(map);
  return [
    { type: key, nullable: false },
    { type: value, nullable: valueContainsNull },
  ];
}

function asCondition(site: CallSite, lambda: Lambda): Lambda {
  const { type } = lambda.body;
  if (accepts(BOOLEAN, type) || type.kind === 'void') return lambda;
  throw typeMismatch(
    'UNEXPECTED_INPUT_TYPE',
    `The function in ${site.name} must give a BOOLEAN, not ${typeSql(type)}.`,
  );
}

function resolveQuantifier(site: CallSite): Resolution {
  const array = collectionArgument(site, 0, 'array');
  const lambda = asCondition(site, bind(site, 1, [elementOf(array.type)]));
  return { args: [array, lambda], type: BOOLEAN, nullable: array.nullable || lambda.body.nullable };
}

function resolveFold(site: CallSite): Resolution {
  const array = collectionArgument(site, 0, 'array');
  const start = site.args[1];
  const state = orNull(structureOf(start.type, (name) => name));
  const step = bind(site, 2, [state, elementOf(array.type)]);
  const [expected, actual] = [start.type, step.body.type].map((type) =>
    structureOf(type, () => ''),
  );
  const isKnown = ![expected, actual].some((type) =>
    containsType(type, ({ kind }) => kind === 'unknown'),
  );
  if (isKnown && !sameType(expected, actual)) {
    throw typeMismatch(
      'UNEXPECTED_INPUT_TYPE',
      `${site.name} starts with ${typeSql(start.type)}, but its function gives ${typeSql(step.body.type)}.`,
      'Cast the start to that type.',
    );
  }
  const finish = site.args.length > 3 ? [bind(site, 3, [state])] : [];
  return {
    args: [array, start, step, ...finish],
    type: (finish[0]?.body ?? state).type,
    nullable: true,
  };
}

/** The type with its fields renamed, and with NULL allowed in every part, as any step may put it there. */
function structureOf(type: DataType, rename: (field: string) => string): DataType {
  if (type.kind === 'array') return arrayType(structureOf(type.element, rename));
  if (type.kind === 'map')
    return mapType(structureOf(type.key, rename), structureOf(type.value, rename));
  if (type.kind !== 'struct') return type;
  return structType(
    type.fields.map((field) => ({
      name: rename(field.name),
      ...orNull(structureOf(field.type, rename)),
    })),
  );
}

function resolveSort(site: CallSite): Resolution {
  const array = collectionArgument(site, 0, 'array');
  const { type, nullable } = array;
  if (site.args.length === 1) {
    requireOrderable(site, type);
    return { args: [array], type };
  }
  const order = bind(site, 1, [elementOf(type), elementOf(type)]);
  if (accepts(INT, order.body.type)) return { args: [array, order], type, nullable };
  throw typeMismatch(
    'UNEXPECTED_RETURN_TYPE',
    `The function in array_sort must give an INT, not ${typeSql(order.body.type)}.`,
  );
}

function resolveMapZip(site: CallSite): Resolution {
  const { ansi } = site.settings;
  const given = [0, 1].map((position) => collectionArgument(site, position, 'map'));
  const types = given.map(({ type }) => asMapType(type));
  const wider = widerType(
    types.map(({ key }) => mapType(key, INT)),
    ansi,
  );
  if (!wider) {
    throw typeMismatch(
      'MAP_ZIP_WITH_DIFF_TYPES',
      `map_zip_with cannot match ${typeSql(types[0].key)} keys with ${typeSql(types[1].key)} keys.`,
    );
  }
  const { key } = asMapType(wider);
  requireOrderable(site, key);
  const maps = given.map((map, at) => castTo(map, { ...types[at], key }, ansi));
  const lambda = bind(site, 2, [
    { type: key, nullable: false },
    ...types.map(({ value }) => orNull(value)),
  ]);
  return {
    args: [...maps, lambda],
    type: mapType(key, lambda.body.type, lambda.body.nullable),
    nullable: maps.some((map) => map.nullable),
  };
}
