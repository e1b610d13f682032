import { SparkishError } from './errors';
import type { Span } from './source/span';

/** Bounds that turn a stack overflow, a heap crash or a hang into a quick refusal. */
export const LIMITS = {
  scriptBytes: 64 * 2 ** 20,
  /** Parentheses, subqueries and views within one another. */
  nestingDepth: 200,
  partitions: 100_000,
  /** What `--table` sends to a Spark Connect server, in one message. */
  uploadBytes: 64 * 2 ** 20,
} as const;

export function limitExceeded(message: string, help: string, span?: Span): SparkishError {
  return new SparkishError('SPARKISH_LIMIT_EXCEEDED', message, { span, help });
}
