import { distance } from 'fastest-levenshtein';
import type { Span } from './text/span';

export interface ErrorDetails {
  readonly span?: Span;
  /** What the user can do about it. */
  readonly help?: string;
}

/** A failure that is the input's fault. It is shown with its place and never with a stack. */
export class SparkishError extends Error {
  override readonly name = 'SparkishError';
  span?: Span;
  readonly help?: string;

  /** @param errorClass Spark's own class where Spark fails too, such as `DIVIDE_BY_ZERO`. */
  constructor(
    readonly errorClass: string,
    message: string,
    details: ErrorDetails = {},
  ) {
    super(message);
    this.span = details.span;
    this.help = details.help;
  }
}

/** The refusal of something that Spark runs and Sparkish does not. */
export function unsupported(construct: string, span?: Span): SparkishError {
  return new SparkishError('UNSUPPORTED_BY_SPARKISH', `Sparkish does not run ${construct}.`, {
    span,
    help: 'Run it on real Spark with --remote sc://HOST:PORT.',
  });
}

/** Gives an error a place, unless it already has a more exact one. */
export function located<Failure>(error: Failure, span: Span | undefined): Failure {
  if (error instanceof SparkishError) error.span ??= span;
  return error;
}

/** A "Did you mean" for the nearest candidate, if any is near enough to be a slip. */
export function suggestName(name: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let least = Math.min(4, Math.max(2, Math.floor(name.length / 2))) + 1;
  const written = name.toLowerCase();
  for (const candidate of candidates) {
    const other = candidate.toLowerCase();
    if (Math.abs(other.length - written.length) >= least) continue;
    const edits = distance(written, other);
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest === undefined ? undefined : `Did you mean \`${nearest}\`?`;
}

/** The name that a help from `suggestName` offers. */
export function suggestedName(help: string): string | undefined {
  return /^Did you mean `(.+)`\?$/.exec(help)?.[1];
}
