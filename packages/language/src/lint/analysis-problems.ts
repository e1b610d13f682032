import { isHole, revealHoles } from '../extraction/holes';
import type { Problem } from './finding';
import { operatorsBeneath } from './lineage/flow';
import { plansOf, type ScriptStatement } from './script';

/** What the analyzer reported under some of Spark's error classes. */
export function analysisProblems(statement: ScriptStatement, classes: RegExp, help: string): Problem[] {
  return statement.problems
    .filter(({ errorClass }) => classes.test(errorClass))
    .map((problem) => ({
      span: problem.span ?? statement.span,
      message: revealHoles(problem.message),
      help: problem.help ?? help,
      related: [],
    }));
}

/** Whether the file shows every column that a statement could mean. */
export function hasKnownSchemas({ analyzed, parsed, guessed, problems }: ScriptStatement): boolean {
  if (problems.length === 0 || !analyzed || guessed || isHole(parsed.sql.text)) return false;
  return [...operatorsBeneath(plansOf(analyzed))].every(({ kind, open }) => kind !== 'opaque' && !open);
}
