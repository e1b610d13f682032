import { columnOf, type Expression } from '@sparkish/language/plan/expression';
import { emitAppend } from '../codegen/column-access';
import type { Operand } from '../codegen/context';
import { bindingFor } from '../codegen/pipeline/steps';
import type { Batch } from '../data/batch';
import { storageOf, type Column, type Storage } from '../data/column';
import { selectColumns } from '../data/rearrange';
import { RowBuffer } from '../data/row-buffer';
import type { PhysicalPlan } from '../planner/physical-plan';
import type { BuiltSide } from './join/built-side';
import { chainOf, isFusable, Pipeline, type Chain } from './pipeline';
import type { Compiler, Source, Task } from './source';

/** A pipeline that ends in batches of the given expressions. */
export class Projection {
  readonly pipeline: Pipeline<RowBuffer>;
  private readonly computed: Storage[] = [];
  /** For each expression, a position among the computed columns or, complemented, the input's. */
  private readonly origins: number[] = [];

  constructor(compiler: Compiler, chain: Chain, expressions: readonly Expression[]) {
    const keepsRows = chain.steps.every(({ kind }) => kind === 'project');
    this.pipeline = new Pipeline(compiler, chain, (writer) => {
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
    });
  }

  async *run(partition: number, task: Task, sides?: readonly BuiltSide[]): AsyncGenerator<Batch> {
    const buffer = new RowBuffer(this.computed);
    for await (const input of this.pipeline.run(partition, task, buffer, sides)) {
      if (buffer.length > 0) yield this.assemble(buffer.take(), input);
    }
  }

  private assemble({ length, columns }: Batch, input: Batch): Batch {
    const pick = (origin: number): Column =>
      origin < 0 ? input.columns[~origin] : columns[origin];
    return { length, columns: this.origins.map(pick) };
  }
}

/** The plan's rows, as the given expressions. */
export function compileProjection(
  compiler: Compiler,
  plan: PhysicalPlan,
  expressions: readonly Expression[],
): Source {
  if (isFusable(plan) || !expressions.every((one) => one.kind === 'column')) {
    const projection = new Projection(compiler, chainOf(plan), expressions);
    return (partition, task) => projection.run(partition, task);
  }
  const source = compiler.compile(plan);
  const positionsById = new Map(plan.output.map(({ id }, position) => [id, position]));
  const positions = expressions.map(({ id }) => positionsById.get(id) as number);
  return async function* (partition, task) {
    for await (const batch of source(partition, task)) yield selectColumns(batch, positions);
  };
}

/** A plan's rows, with further columns for those of some expressions that are not its columns. */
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
