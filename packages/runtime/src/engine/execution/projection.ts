import { columnOf, type Expression } from '@sparkish/language/model';
import { emitAppend } from '../codegen/column-access';
import type { Operand } from '../functions/codegen-context';
import type { PipelineWriter } from './pipeline-code/pipeline-writer';
import { bindingFor } from './pipeline-code/steps';
import type { Batch } from '../data/batch';
import { storageOf, type Storage } from '../data/column';
import type { PackedBatch, PackedColumn } from '../data/packed-batch';
import { selectColumns, sliceColumn } from '../data/rearrange';
import { RowBuffer } from '../data/row-buffer';
import type { PhysicalPlan } from './physical-plan';
import type { BuiltSide } from './join/built-side';
import { chainOf, Pipeline, type Chain, type ProcessedInput } from './pipeline';
import type { Compiler, Source, Task } from './source';

/** A pipeline that ends in batches of the given expressions. */
export class Projection {
  readonly pipeline: Pipeline<RowBuffer>;
  private readonly computed: Storage[] = [];
  /**
   * Where each expression's column is: `n` for the n-th computed column, `~n` for the n-th input.
   */
  private readonly origins: number[] = [];

  constructor(compiler: Compiler, chain: Chain, expressions: readonly Expression[]) {
    const keepsRows = chain.steps.every(({ kind }) => kind === 'project');
    const emitEnd = (writer: PipelineWriter): void => {
      const values: Operand[] = [];
      for (const expression of expressions) {
        const binding = bindingFor(writer, expression);
        const shared = keepsRows ? writer.inputPositionOf(binding) : undefined;
        this.origins.push(shared === undefined ? values.length : ~shared);
        if (shared !== undefined) continue;
        values.push(writer.load(binding));
        this.computed.push(storageOf(expression.type));
      }
      emitAppend(writer, 'sink', this.computed, values);
    };
    this.pipeline = new Pipeline(compiler, chain, emitEnd, keepsRows);
  }

  async *run(
    partition: number,
    task: Task,
    sides?: readonly BuiltSide[],
  ): AsyncGenerator<PackedBatch> {
    const buffer = new RowBuffer(this.computed);
    for await (const input of this.pipeline.run(partition, task, buffer, { builtSides: sides })) {
      if (buffer.length > 0) yield this.assemble(buffer.take(), input);
    }
  }

  private assemble({ length, columns }: Batch, { batch, start }: ProcessedInput): PackedBatch {
    const pick = (origin: number): PackedColumn =>
      origin < 0 ? sliceColumn(batch.columns[~origin], start, start + length) : columns[origin];
    return { length, columns: this.origins.map(pick) };
  }
}

/** The plan's rows, as the given expressions. */
export function compileProjection(
  compiler: Compiler,
  plan: PhysicalPlan,
  expressions: readonly Expression[],
): Source {
  const chain = chainOf(plan);
  const positions = inputPositions(chain, expressions);
  if (!positions) {
    const projection = new Projection(compiler, chain, expressions);
    return (partition, task) => projection.run(partition, task);
  }
  const source = compiler.compile(chain.input);
  return async function* (partition, task) {
    for await (const batch of source(partition, task)) yield selectColumns(batch, positions);
  };
}

/** Where the expressions are in the chain's input, if the chain only picks and renames columns. */
function inputPositions(
  { input, steps }: Chain,
  expressions: readonly Expression[],
): number[] | undefined {
  const positions = new Map(input.output.map(({ id }, position) => [id, position]));
  const positionOf = (expression: Expression): number =>
    (expression.kind === 'column' ? positions.get(expression.id) : undefined) ?? -1;
  for (const step of steps) {
    if (step.kind !== 'project') return undefined;
    const picked = step.items.map(({ expression }) => positionOf(expression));
    if (picked.includes(-1)) return undefined;
    step.items.forEach(({ attribute }, at) => positions.set(attribute.id, picked[at]));
  }
  const picked = expressions.map(positionOf);
  return picked.includes(-1) ? undefined : picked;
}

/** A plan's rows, with an extra column for each given expression that is not already a column. */
export interface Extended {
  readonly source: Source;
  readonly storages: readonly Storage[];
  /** Where each of the expressions is. */
  readonly positions: readonly number[];
}

export function compileExtended(
  compiler: Compiler,
  plan: PhysicalPlan,
  extras: readonly Expression[],
): Extended {
  const expressions: Expression[] = columnsOf(plan);
  const positions = extras.map((extra) => {
    const known = extra.kind === 'column' ? plan.output.findIndex(({ id }) => id === extra.id) : -1;
    return known >= 0 ? known : expressions.push(extra) - 1;
  });
  const storages = expressions.map(({ type }) => storageOf(type));
  return { source: compileProjection(compiler, plan, expressions), storages, positions };
}

export function columnsOf({ output }: Pick<PhysicalPlan, 'output'>): Expression[] {
  return output.map((attribute) => columnOf(attribute));
}
