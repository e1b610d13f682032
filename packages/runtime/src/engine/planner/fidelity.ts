import {
  expressionsOf,
  findExpression,
  findFunction,
  isVolatile,
  orderUseOf,
  type AggregateCall,
  type Expression,
  type Plan,
  type WindowCall,
} from '@sparkish/language/model';
import { isFoldable } from '../optimizer/expressions/traits';

const CAUSES = {
  'large-shuffle':
    'a shuffle holds over 1 MiB, and Spark cuts it into partitions by compressed size',
  'large-join': 'the inputs of a join are large, and Spark lays it out by their compressed sizes',
  'sampled-bounds':
    'Spark draws the bounds of a range shuffle from a sample that differs from run to run',
  'file-order': 'Spark reads files of equal size in the order in which the file system lists them',
  'delta-files':
    'Delta Lake skips files by their statistics, and packs the rest in an order of its own',
  'written-table': "Spark packs a written table's files into partitions by their sizes",
  'partition-pruning':
    'Spark skips the partition folders that a join cannot match, and so packs other files together',
  'stage-race': 'Spark broadcasts the side of a join whose shuffle finishes first',
  'hash-order': "a shuffled hash join gives unmatched rows in the order of Spark's hash table",
  'distinct-tags': 'Spark numbers several lists of DISTINCT arguments in no fixed order',
  'union-alignment':
    'whether Spark unites hashed arms partition by partition depends on how their keys are qualified',
  'repeated-arms':
    'whether Spark unites equal shuffles partition by partition depends on how their columns were renamed',
  'large-recursion': 'a level of a recursive CTE has over 100 rows, and Spark shuffles it',
  'task-race': 'Spark breaks ties between partitions by which task finishes first',
} as const;

/** A reason why Spark's own layout of some rows cannot be reproduced. */
export type Doubt = keyof typeof CAUSES;
export type Doubts = ReadonlySet<Doubt>;

export const NO_DOUBTS: Doubts = new Set();

export function allDoubts(...doubts: Iterable<Doubt>[]): Doubts {
  return new Set(doubts.flatMap((each) => [...each]));
}

/**
 * Collects a query's fidelity notes. A doubt about the layout of some rows becomes a note only if
 * those rows reach something that depends on their layout, such as a LIMIT.
 */
export class Fidelity {
  private readonly observers = new Map<Doubt, string>();
  private readonly readingNotes = new Set<string>();

  observe(doubts: Doubts, observer: string | undefined): void {
    for (const doubt of doubts) {
      if (observer && !this.observers.has(doubt)) this.observers.set(doubt, observer);
    }
  }

  passOn(notes: readonly string[]): void {
    for (const note of notes) this.readingNotes.add(note);
  }

  notes(): string[] {
    const fidelityNotes = [...this.observers].map(
      ([doubt, observer]) => `On Spark, ${observer} may differ: ${CAUSES[doubt]}.`,
    );
    return [...this.readingNotes, ...fidelityNotes];
  }
}

export function doubtsRaisedBy(plan: Plan): Doubt[] {
  return 'hasUnknownTags' in plan && plan.hasUnknownTags ? ['distinct-tags'] : [];
}

/** Names what in an operator depends on the partition or position of its input rows, if anything. */
export function observerIn(plan: Plan): string | undefined {
  switch (plan.kind) {
    case 'sample':
      return 'the rows of TABLESAMPLE';
    case 'limit':
      // The limit that EXISTS turns into keeps one of many equal rows.
      if (plan.child.kind === 'project' && expressionsOf(plan.child).every(isFoldable))
        return undefined;
      return `the rows that ${plan.count === undefined ? 'OFFSET' : 'LIMIT'} keeps`;
    case 'aggregate':
      return observerAmong(
        plan.aggregates.map((item) => item.expression),
        plan.pivot,
      );
    case 'window': {
      const found = plan.functions.find(({ expression }) => seesTies(expression));
      return found && `${found.expression.call.name}() among tied rows`;
    }
    default:
      for (const expression of expressionsOf(plan).filter(isVolatile)) {
        const found = findExpression(expression, seesLayout);
        if (found?.kind === 'call') return `the values of ${found.name}()`;
      }
      return undefined;
  }
}

function observerAmong(calls: readonly AggregateCall[], isPivot = false): string | undefined {
  const found = calls.find((call) => orderUseOf(call) && !(isPivot || picksTheOnlyRow(call)));
  return found && `the result of ${found.name}()`;
}

/**
 * Whether the optimizer made this `first` for a DISTINCT rewrite. Such a call has no span, and its
 * filter leaves one row, so order cannot matter.
 */
function picksTheOnlyRow({ span, filter }: AggregateCall): boolean {
  return span === undefined && filter !== undefined;
}

const BLIND_TO_TIES = new Set(['rank', 'dense_rank', 'percent_rank', 'cume_dist']);

function seesTies({ call, frame }: WindowCall): boolean {
  if (BLIND_TO_TIES.has(call.name)) return false;
  if (findFunction(call.name)?.family === 'window' || orderUseOf(call)) return true;
  return (
    frame.unit === 'rows' && (frame.start.kind !== 'unbounded' || frame.end.kind !== 'unbounded')
  );
}

/**
 * Whether a call's value depends on the layout. An unseeded call is left out because it differs in
 * every run anyway, and `input_file_name` because the layout does not change it.
 */
function seesLayout(expression: Expression): boolean {
  if (expression.kind !== 'call' || expression.seed?.written === false) return false;
  return findFunction(expression.name)?.dependsOn?.some((cause) => cause !== 'file') ?? false;
}
