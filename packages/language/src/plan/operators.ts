/**
 * The calls that SQL's own syntax turns into. Each has a catalogue entry, like any function.
 * `a <> b` and every `NOT x` form is a `not` around the plain one, and `a || b` is `concat`.
 */
export type Operator =
  /** Two arguments. Dates and intervals use the same names. */
  | '+'
  | '-'
  | '*'
  | '/'
  | '%'
  | 'div'
  | '&'
  | '|'
  | '^'
  | '='
  | '<=>'
  | '<'
  | '<='
  | '>'
  | '>='
  | 'shiftleft'
  | 'shiftright'
  | 'shiftrightunsigned'
  /** One argument. */
  | 'negative'
  | 'positive'
  | '~'
  | 'not'
  | 'isnull'
  | 'isnotnull'
  /** Two or more arguments, so that a long chain stays flat. */
  | 'and'
  | 'or'
  /** The value, then the list. */
  | 'in'
  /** The value, the low end, the high end. */
  | 'between'
  /** The text, the pattern, and for the first two perhaps an escape character. */
  | 'like'
  | 'ilike'
  | 'rlike'
  /**
   * CASE: pairs of condition and result, then perhaps the ELSE. As in Spark, each condition of a
   * simple CASE is an `=` with its own copy of the operand. The copies have one span.
   */
  | 'when'
  /** An array and an index from 0, or a map and a key. */
  | '[]';
