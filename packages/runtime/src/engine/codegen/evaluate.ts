import type { Attribute, Expression } from '@sparkish/language/model';
import type { Row, Value } from '@sparkish/language/foundation';
import { FunctionWriter, type CodegenEnvironment } from './function-writer';
import { instantiate } from './instantiate';

type RowEvaluator = (row: Row) => Value[];
type StartPartition = (partitionIndex: number, task: { fileName: string }) => RowEvaluator;

export function evaluateConstant(expression: Expression, environment: CodegenEnvironment): Value {
  if (expression.kind === 'literal') return expression.value;
  return rowEvaluator([expression], [], environment)([])[0];
}

/** Computes expressions as Spark's interpreter does: in partition 0, keeping state between rows. */
export function rowEvaluator(
  expressions: readonly Expression[],
  input: readonly Attribute[],
  environment: CodegenEnvironment,
): RowEvaluator {
  const writer = new FunctionWriter(environment, true);
  input.forEach((attribute, position) => {
    writer.bind(attribute, () => writer.define('input', `row[${position}]`, attribute.nullable));
  });
  const results = expressions.map((expression) => writer.compile(expression).code);
  writer.emit(`return [${results.join(', ')}];`);
  return instantiate<StartPartition>(writer.finish('evaluate', 'row'))(0, { fileName: '' });
}
