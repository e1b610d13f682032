import type { Span } from '../../foundation/text/span';
import type { ProgramDraw } from '../../model/plan/expression';
import type { Case } from '../../model/plan/statement';
import type { FrameColumn } from '../../semantics/dataframe/columns';
import type { Frame } from '../../semantics/dataframe/program/program';
import type { FrameWindow } from '../../semantics/dataframe/windows';
import type { Interpreter } from './interpreter';
import { plainText, type Pieces } from './pieces';
import type { Node } from './syntax';

/** What is known of a Python value, without running the code. */
export type Value =
  | Unknown
  | Constant
  | Text
  | List
  | Dictionary
  | Closure
  | Class
  | Instance
  | Module
  | Native
  | FrameValue
  | ColumnValue;

export type Bindings = Map<string, Value>;

export interface Unknown {
  readonly kind: 'unknown';
  /** How it was reached, such as `config.path`. It names the hole that the value leaves in a text. */
  readonly name: string;
  /** Tells apart values of one name. A later value has a larger one. */
  readonly id: number;
  /** The dotted name of a library's function, class or module. */
  readonly path?: string;
  /** The dotted name in a library that it comes from, by any number of calls. */
  readonly library?: string;
  /** The value that it is an attribute of. */
  readonly owner?: Unknown;
  /** The attributes that were asked of it or given to it. */
  attributes?: Bindings;
  /** Set once its use has shown it to be a DataFrame. */
  frame?: FrameValue;
  /** Set if it was fetched from a frame, or computed from such a value. */
  readonly fetched?: FrameColumn;
  /** Set if it was computed from a number of rows. */
  readonly countsRows?: boolean;
  /** Set once it has picked an item of a Python list. */
  isIndex?: boolean;
  /** Set on a generator of random numbers that has no seed. */
  readonly isGenerator?: boolean;
  readonly drawn?: ProgramDraw;
  /** For a test that holds in one case of some value, such as `format == "csv"`. */
  readonly tests?: Case;
  /** For a test of whether a table exists, its answer before the table is made. */
  readonly beforeTable?: boolean;
}

export interface Constant {
  readonly kind: 'constant';
  readonly value: number | boolean | null;
  readonly isSetting?: boolean;
}

export interface Text {
  readonly kind: 'text';
  readonly pieces: Pieces;
  /** Set if a branch or a loop may have made another text. */
  readonly guessed?: boolean;
  /** The texts that other branches gave the same variable. */
  readonly others?: readonly Text[];
  /** Set on a constant at the top of a file, which is there to be changed. No `if` is decided by it. */
  readonly isSetting?: boolean;
  /** The variable that a setting was first given to. */
  readonly variable?: string;
  /** Set on a name from `df.columns`, whose position among the others is not known. */
  readonly isListedColumn?: boolean;
  readonly drawn?: ProgramDraw;
}

/** A list, tuple, set or generator. */
export interface List {
  readonly kind: 'list';
  readonly items: Value[];
  /** Set if it may have other items than these. */
  isOpen: boolean;
}

export interface Dictionary {
  readonly kind: 'dictionary';
  /** Each key and its value, by the key's name. */
  readonly entries: Map<string, readonly [Value, Value]>;
  isOpen: boolean;
}

export interface Scope {
  readonly variables: Bindings;
  /** Absent for a module. */
  readonly parent?: Scope;
  readonly module: Module;
  /** The names that `global` or `nonlocal` leaves to an outer scope. */
  readonly shared?: Set<string>;
}

/** A function or lambda of the project. */
export interface Closure {
  readonly kind: 'function';
  readonly name: string;
  readonly node: Node;
  readonly scope: Scope;
  owner?: Class;
  readonly role?: 'staticmethod' | 'classmethod' | 'property';
  /** The instance or class that a method is bound to. */
  readonly self?: Value;
}

export interface Class {
  readonly kind: 'class';
  readonly name: string;
  readonly bases: readonly Value[];
  readonly attributes: Bindings;
  /** The annotated names, which a dataclass takes as its parameters. */
  readonly fields: readonly string[];
}

export interface Instance {
  readonly kind: 'instance';
  readonly of: Class;
  readonly attributes: Bindings;
}

/** A file of the project. */
export interface Module {
  readonly kind: 'module';
  readonly file: string;
  readonly attributes: Bindings;
  /** The names that it imports, until something asks for them. */
  readonly deferred: Map<string, () => Value>;
  /** The libraries that `import *` takes names from. */
  readonly starred: string[];
}

/** An object whose behaviour is modelled here, such as a writer or a bound method. */
export interface Native {
  readonly kind: 'native';
  readonly call?: (call: Call) => Value | undefined;
  readonly member?: (name: string, at: At) => Value | undefined;
  readonly item?: (key: Value, at: At) => Value | undefined;
  readonly window?: FrameWindow;
  /** The frame whose rows it holds unchanged, as an RDD or Glue's DynamicFrame does. */
  readonly rows?: Frame;
  /** The frame that `toPandas` made it of. */
  readonly pandasOf?: Frame;
  /** For a data type: its name in SQL, and a struct's fields or a field's name. */
  readonly type?: { readonly sql?: string; readonly names?: readonly string[] };
}

export interface FrameValue {
  readonly kind: 'frame';
  readonly frame: Frame;
}

export interface ColumnValue {
  readonly kind: 'column';
  readonly column: FrameColumn;
  /** Its name in a `select`, if the code gives one. */
  readonly name?: string;
  /** Set if it was named by an item of `df.columns`. */
  readonly isListedColumn?: boolean;
}

/** The expression that is being evaluated. */
export interface At {
  readonly python: Interpreter;
  readonly span: Span;
}

export interface Call extends At {
  /** From the method's name on, without the chain of calls before it. */
  readonly ownSpan: Span;
  readonly positional: readonly Value[];
  readonly keywords: ReadonlyMap<string, Value>;
  /** Set if `*` has spread a list that may have other items. */
  readonly isOpen?: boolean;
  /** Set if the result is thrown away or only printed. */
  readonly isDiscarded?: boolean;
}

export const NONE: Constant = { kind: 'constant', value: null };

const LONGEST_NAME = 120;
let nextId = 0;

export function unknown(name: string, facts?: Partial<Unknown>): Unknown {
  const short = name.length > LONGEST_NAME ? `${name.slice(0, 50)}…${name.slice(-50)}` : name;
  // Spelled out, since one shape for all of them is several times faster than a spread.
  return {
    kind: 'unknown',
    name: short,
    id: nextId++,
    path: facts?.path,
    library: facts?.library,
    owner: facts?.owner,
    attributes: undefined,
    frame: undefined,
    fetched: facts?.fetched,
    countsRows: facts?.countsRows,
    isIndex: undefined,
    isGenerator: facts?.isGenerator,
    drawn: facts?.drawn,
    tests: facts?.tests,
    beforeTable: facts?.beforeTable,
  };
}

export function constant(value: Constant['value']): Constant {
  return { kind: 'constant', value };
}

export function list(items: Value[], isOpen = false): List {
  return { kind: 'list', items, isOpen };
}

export function callable(call: Native['call']): Native {
  return { kind: 'native', call };
}

/** An object with a table of methods. Any other method gives `otherwise`. */
export function withMethods(
  methods: Readonly<Record<string, Native['call']>>,
  otherwise?: (call: Call, name: string) => Value | undefined,
): Native {
  return {
    kind: 'native',
    member(name) {
      if (Object.hasOwn(methods, name)) return callable(methods[name]);
      return otherwise && callable((call) => otherwise(call, name));
    },
  };
}

/** What a module defines or imports under a name. */
export function definedIn({ attributes, deferred }: Module, name: string): Value | undefined {
  const load = deferred.get(name);
  if (load && !attributes.has(name)) {
    deferred.delete(name);
    attributes.set(name, load());
  }
  return attributes.get(name);
}

/** A call's argument, by its position or else by one of its names. */
export function argument(call: Call, position: number, ...names: string[]): Value | undefined {
  const given = call.positional[position] as Value | undefined;
  return given ?? names.map((name) => call.keywords.get(name)).find(Boolean);
}

export function numberOf(value: Value | undefined): number | undefined {
  return value?.kind === 'constant' && typeof value.value === 'number' ? value.value : undefined;
}

export function isNone(value: Value | undefined): boolean {
  return value === undefined || (value.kind === 'constant' && value.value === null);
}

/** A short text that is equal for values that are likely to be equal. */
export function nameOf(value: Value): string {
  if (value.kind === 'text') return plainText(value.pieces);
  if (value.kind === 'constant') return String(value.value);
  return value.kind !== 'column' && 'name' in value ? value.name : value.kind;
}

export function isListedColumn(value: Value): boolean {
  return 'isListedColumn' in value && value.isListedColumn === true;
}

export function drawIn(values: readonly (Value | undefined)[]): ProgramDraw | undefined {
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    const drawn = drawOf(value?.kind === 'list' ? value.items.find(drawOf) : value);
    if (drawn) return drawn;
  }
  return undefined;
}

function drawOf(value: Value | undefined): ProgramDraw | undefined {
  return value?.kind === 'unknown' || value?.kind === 'text' ? value.drawn : undefined;
}
