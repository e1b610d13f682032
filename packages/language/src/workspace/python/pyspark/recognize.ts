// Tells which names and unknown values are Spark's, and what a call that is not followed may do.
import { holeFor } from '../../../foundation/text/holes';
import type { Frame } from '../../../semantics/dataframe/program/program';
import { opened, unknownCall } from '../../../semantics/dataframe/program/unknowns';
import { SHOWING } from '../builtins';
import { callValue, callWith } from '../calls';
import { memberOf } from '../members';
import {
  drawIn,
  isNone,
  nameOf,
  NONE,
  unknown,
  type At,
  type Call,
  type Module,
  type Unknown,
  type Value,
} from '../values';
import { columnValue, frameOf, frameValue } from './arguments';
import { similarPairs } from './combinations';
import { frameMember, isFrameMember } from './frame-methods';
import { callSparkFunction, isSparkFunction } from './functions';
import { deltaTable, openDeltaTable } from './merges';
import { PIPELINES } from './pipelines';
import { callPlatform } from './platforms';
import { readTable, runSql, sessionMember } from './session';
import { callType } from './types';
import { windowValue } from './windows';

const FUNCTIONS = 'pyspark.sql.functions';
const FUNCTION = /^pyspark\.sql\.(?:connect\.|pandas\.)?functions\.(?:builtin\.)?(\w+)$/;
const TYPE = /^(?:pyspark\.sql\.(?:types|functions)\.)?([A-Z]\w+Type|StructField)$/;
const WINDOW = /^(?:pyspark\.sql\.(?:\w+\.)?)?Window(?:\.(\w+))?$/;
const FRAME_CLASS = /^(?:pyspark\.sql\.(?:\w+\.)*)?DataFrame(?:\.(\w+))?$/;
const DELTA_TABLE = /(?:^|\.)DeltaTable\.(forName|forPath)$/;
const TABLE_EXISTS = /(?:tableExists|table_exists|isDeltaTable)$/;
const PIPELINE_READ = new RegExp(`${PIPELINES}read(_stream|Stream)?$`);
/** Most calls are of none of these, which one search tells. */
const MODELLED = new RegExp(
  [TYPE, FUNCTION, DELTA_TABLE, PIPELINE_READ, WINDOW, FRAME_CLASS]
    .map(({ source }) => source)
    .join('|'),
);

// Other libraries have a `sql` method too, and their SQL is not Spark's.
const SESSION = /spark|session|^(?:\w+\.)*_?(?:ss|sqlc|sql_?(?:context|ctx)|hive_?context|hc)$/i;
const SESSION_CLASS = /^(?:pyspark|databricks)\..*(?:Session|SQLContext|HiveContext)/;
const SESSION_VARIABLE = /^_*(?:spark|spark_?session|sql_?context)$/i;

/** Their frames and functions are not Spark's, however alike they look. */
const OTHER_LIBRARY =
  /^(?:pandas|polars|numpy|snowflake|duckdb|dask|daft|pyarrow|sqlalchemy|pyspark\.pandas)\b/;
/** An object with one of these methods is a DataFrame, in any file. */
const ONLY_ON_FRAMES = /^(?:withColumn|selectExpr|write(?:To|Stream)$)|TempView$|TempTable$/;
/** Too many other objects have these to tell anything by them. */
const ON_MANY_OBJECTS =
  /^(?:count|first|head|take|tail|collect|alias|transform|replace|show|display|to|sample|schema|columns|write|offset|limit|rdd|sparkSession|dtypes|stat)$/;
const PYTHON_BUILTINS = /^(?:abs|bin|filter|hash|hex|max|min|pow|round|slice|sum|ascii|chr|any)$/;
const NEVER_SPARK = /^(?:map|len|int|float|range|bool|list|set|str|reduce|random)$/;

/** The dotted name in PySpark of a name that the file does not define, if it is likely to be that. */
export function sparkName({ starred }: Module, name: string): string | undefined {
  if (NEVER_SPARK.test(name)) return undefined;
  if (starred.includes(FUNCTIONS) && isSparkFunction(name)) return `${FUNCTIONS}.${name}`;
  if (PYTHON_BUILTINS.test(name) || starred.some((library) => OTHER_LIBRARY.test(library)))
    return undefined;
  // A notebook often gets its imports from another that is out of reach.
  if (name === 'F') return FUNCTIONS;
  return isSparkFunction(name) ? `${FUNCTIONS}.${name}` : undefined;
}

function isOtherLibrary({ python }: At, { library = '' }: Unknown): boolean {
  return python.isForeign || OTHER_LIBRARY.test(library);
}

/** A variable or a parameter may show by its name or its type what an unknown value is. */
export function asDeclared(at: At, name: string, value: Value, typeOf?: () => Value): Value {
  if (value.kind === 'unknown' ? isOtherLibrary(at, value) : !isNone(value)) return value;
  if (SESSION_VARIABLE.test(name)) return unknown(name);
  const type = value.kind === 'unknown' ? typeOf?.() : undefined;
  if (type?.kind !== 'unknown' || !type.path) return value;
  if (FRAME_CLASS.test(type.path)) return frameValue(frameOf(at, value));
  const isTelling = OTHER_LIBRARY.test(type.path) || SESSION_CLASS.test(type.path);
  return isTelling ? unknown(name, { library: type.path }) : value;
}

/** An attribute of an unknown value, if its name shows the value to be a session or a frame. */
export function sparkMemberOfUnknown(at: At, owner: Unknown, name: string): Value | undefined {
  const { path, library = '' } = owner;
  if (isOtherLibrary(at, owner) || path?.startsWith('pyspark')) return undefined;
  // `Window` may come by `*` or from another notebook, and has a frame's `orderBy`.
  if (path !== undefined && WINDOW.test(path)) return undefined;
  const isSession = SESSION.test(owner.name) || SESSION_CLASS.test(library);
  const member = isSession ? sessionMember(name) : undefined;
  if (member) return member;
  if (name === 'merge')
    return memberOf(at, deltaTable({ name: [holeFor(`{${owner.name}}`)] }), name);
  if (name === 'write') {
    const writer = (): Value => frameMember(at, frameValue(frameOf(at, owner)), name);
    return { kind: 'native', member: (method) => memberOf(at, writer(), method) };
  }
  const mayBeFrame = at.python.followsFrames && !(path && library) && !ON_MANY_OBJECTS.test(name);
  const isFrame = isFrameMember(name) && (mayBeFrame || ONLY_ON_FRAMES.test(name));
  return isFrame ? frameMember(at, frameValue(frameOf(at, owner)), name) : undefined;
}

/** A call of something in PySpark, Delta Lake or a pipeline's module. */
export function callLibrary(callee: Unknown, call: Call): Value | undefined {
  const { path = '', name, library } = callee;
  const [first = NONE, ...rest] = call.positional;
  if (call.python.isForeign) return undefined;
  if (path === 'sql') return runSql(call);
  if (path === 'table') return readTable(call, false);
  const isModelled = MODELLED.test(path);
  const matched = (pattern: RegExp): string | undefined => {
    const match = isModelled && pattern.exec(path);
    return match ? (match[1] ?? '') : undefined;
  };
  let part: string | undefined;
  if ((part = matched(TYPE))) return callType(part, call);
  if ((part = matched(FUNCTION))) return callSparkFunction(part, call);
  if ((part = matched(DELTA_TABLE))) return openDeltaTable(part, call);
  if ((part = matched(PIPELINE_READ)) !== undefined) return readTable(call, part !== '');
  if ((part = matched(WINDOW)) !== undefined)
    return part ? callValue(memberOf(call, windowValue(), part), call) : windowValue();
  if ((part = matched(FRAME_CLASS)))
    return callValue(memberOf(call, frameValue(frameOf(call, first)), part), {
      ...call,
      positional: rest,
    });
  if (name.endsWith('.approxSimilarityJoin')) return similarPairs(call);
  if (!name.endsWith('.transform')) return callPlatform(name, call);
  if (first.kind === 'function')
    return callValue(first, callWith(call, callee.owner ?? NONE, ...rest));
  // A model of MLlib adds its columns to those that it is given.
  const isModel = first.kind === 'frame' && library?.startsWith('pyspark.ml');
  return isModel
    ? frameValue(call.python.frames.frame(call.ownSpan, [first.frame], opened))
    : undefined;
}

/** A call that is not followed. It may cache the frames that it is given. */
export function callUnknown(callee: Value, call: Call): Value {
  const { python, span, ownSpan, positional, keywords } = call;
  const { library, drawn } = callee.kind === 'unknown' ? callee : ({} as Partial<Unknown>);
  const given = keywords.size === 0 ? positional : [...positional, ...keywords.values()];
  const frames = framesAmong(given);
  if (frames.length > 0 && !library?.startsWith('pyspark.ml') && !SHOWING.test(nameOf(callee)))
    for (const frame of frames) python.frames.cache(ownSpan, frame);
  const columns = given.filter((part) => part.kind === 'column').map(({ column }) => column);
  if (frames.length === 0 && columns.length > 0 && callee.kind !== 'column')
    return columnValue(unknownCall(nameOf(callee), columns, span));
  const name = `${nameOf(callee)}(${given.map(nameOf).join(', ')})`;
  if (callee.kind === 'unknown' && callee.owner?.isGenerator && !/seed|shuffle/.test(callee.name))
    return unknown(name, { drawn: { kind: 'random', span } });
  if (TABLE_EXISTS.test(nameOf(callee))) return unknown(name, { beforeTable: false });
  // `Series.apply` gives what its function does.
  const step = given.at(0);
  const applied = step?.kind === 'function' && /\.(?:apply|map)$/.test(nameOf(callee));
  const result = applied ? callValue(step, { ...callWith(call), isOpen: true }) : undefined;
  return unknown(name, { library, drawn: drawn ?? drawIn([result]) });
}

/** With those in a list or a dictionary. */
function framesAmong(values: readonly Value[]): Frame[] {
  const frames: Frame[] = [];
  const add = (value: Value): void => void (value.kind === 'frame' && frames.push(value.frame));
  for (const value of values) {
    if (value.kind === 'list') value.items.forEach(add);
    else if (value.kind === 'dictionary') value.entries.forEach(([, each]) => add(each));
    else add(value);
  }
  return frames;
}
