import type { Attribute, Expression, Lambda } from '@sparkish/language/model';
import type { Span, SqlSettings } from '@sparkish/language/foundation';

/** A computed value. `code` is a variable or a constant, so it can be repeated freely. */
export interface Operand {
  readonly code: string;
  /** Whether it may be JavaScript's `null`, which stands for NULL. */
  readonly nullable: boolean;
  /** What Spark's compiled code leaves in the variable while the value is NULL, if it is not null. */
  readonly lingering?: string;
}

/**
 * What an expression writes its code through. Names given here are hints in our own words:
 * users' text must reach generated code only by `reference`.
 */
export interface CodegenContext {
  readonly settings: SqlSettings;
  /** Set when folding, where Spark's interpreter draws differently from its compiled code. */
  readonly interpreted: boolean;
  /** The statement's start in microseconds, so that every `now()` in it agrees. */
  readonly now: number;

  /** Emits the per-row lines that compute an expression, at the current place. */
  compile(expression: Expression): Operand;
  /** Emits a lambda as a JavaScript function, and returns its name. */
  compileLambda(lambda: Lambda): string;
  /** Whether a BIGINT column is known to fit in 32 bits, for which V8 has quicker arithmetic. */
  isNarrow(column: Pick<Attribute, 'id' | 'name'>): boolean;

  emit(line: string): void;
  /** Emits `header {`, whatever `body` emits, and `}`. */
  block(header: string, body: () => void): void;
  freshName(hint: string): string;
  /** Emits `const name = code`. */
  define(hint: string, code: string, nullable: boolean): Operand;
  /** Emits `let name = initial`, and returns the name. */
  declare(hint: string, initial: string): string;
  /** Emits a statement that may throw, so that its error points at the span. */
  emitFallible(statement: string, span: Span | undefined): void;

  /**
   * The name under which the code sees a value or a helper function.
   * @param meaning What it holds or does, for EXPLAIN CODEGEN. It is in our own words too.
   */
  reference(hint: string, value: unknown, meaning: string): string;
  /** State of this one occurrence, set anew for each partition. `partitionIndex` is in scope. */
  addMutableState(hint: string, initial: string, comment?: string): string;
  /** A constant for each partition, shared by all the operator's occurrences that ask for it. */
  addImmutableState(hint: string, initial: string, comment?: string): string;
  /** The code for the URI of the file being read, which is empty if there is none. */
  inputFileName(): string;
}
