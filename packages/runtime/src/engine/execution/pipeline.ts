import { instantiate, type Program } from '../codegen/instantiate';
import {
  FINISHED,
  PipelineWriter,
  type ProcessBatch,
  type StartPartition,
} from './pipeline-code/pipeline-writer';
import { emitSteps, type Step } from './pipeline-code/steps';
import { BATCH_ROWS } from '../data/batch';
import { unpackColumn, type PackedBatch } from '../data/packed-batch';
import type { PhysicalPlan } from './physical-plan';
import { compileBuild, type BuiltSide } from './join/built-side';
import { sidesOf } from './join/sides';
import { countedRange, isCountable } from './scans';
import type { Batches, Compiler, Source, Task } from './source';

/** A longer function would be too large for V8 to optimize. */
const MAX_STEPS = 48;

const FIRST_STRIDE = 32;
const SLOW_CALL_MILLISECONDS = 20;

/** The batch that the generated function has just processed, and the row at which it started. */
export interface ProcessedInput {
  readonly batch: PackedBatch;
  readonly start: number;
}

/** Steps, in the order that a row meets them, and the operator that feeds them. */
export interface Chain {
  readonly input: PhysicalPlan;
  readonly steps: readonly Step[];
  /** Supplies the input's rows, in place of running the `input` plan. */
  readonly source?: Source;
}

/** The longest run of steps that ends with the plan's root. */
export function chainOf(plan: PhysicalPlan): Chain {
  const steps: Step[] = [];
  let input = plan;
  while (steps.length < MAX_STEPS && isFusable(input)) {
    steps.push(input);
    input = input.kind === 'join' ? sidesOf(input).streamed.plan : input.child;
  }
  return { input, steps: steps.reverse() };
}

export function isFusable(plan: PhysicalPlan): plan is Step {
  if (plan.kind === 'join') return plan.strategy !== 'cartesian' && !sidesOf(plan).built.preserved;
  return ['project', 'filter', 'sample', 'limit', 'generate', 'expand'].includes(plan.kind);
}

/** What a caller may supply for one run, so that the pipeline does not build or read it. */
interface Overrides {
  readonly builtSides?: readonly BuiltSide[];
  readonly batches?: Batches;
}

/** A chain of steps and its end, as one generated function that puts rows into a `Sink`. */
export class Pipeline<Sink> {
  private readonly input: Source;
  private readonly builds: ((partition: number, task: Task) => Promise<BuiltSide>)[];
  private readonly program: Program;
  private readonly readPositions: ReadonlySet<number>;
  private readonly takesNoRows: boolean;
  private startPartition: StartPartition | undefined;
  /**
   * How many rows each call of the generated function takes. Slow rows are taken a few at a time,
   * so that the pacer still gets to pause.
   */
  private stride = FIRST_STRIDE;

  /** @param sharesInput Set if the input's columns are handed on, and not only read. */
  constructor(
    compiler: Compiler,
    { input, steps, source }: Chain,
    emitEnd: (writer: PipelineWriter) => void,
    sharesInput = false,
  ) {
    const writer = new PipelineWriter(compiler);
    if (!source && input.kind === 'range' && isCountable(input)) {
      writer.bindRange(input);
      this.input = countedRange(input);
    } else {
      writer.bindInput(input.output);
      this.input = source ?? compiler.compile(input, !sharesInput);
    }
    this.builds = steps.flatMap((step) =>
      step.kind === 'join' ? [compileBuild(step, compiler)] : [],
    );
    this.takesNoRows = steps.some((step) => step.kind === 'limit' && step.count === 0);
    this.program = writer.finishLoop(() => emitSteps(writer, steps, () => emitEnd(writer)));
    this.readPositions = writer.readPositions;
    compiler.programs.push(this.program);
  }

  /** What the pipeline's joins hold for a partition. */
  async build(partition: number, task: Task): Promise<BuiltSide[]> {
    const builtSides: BuiltSide[] = [];
    for (const build of this.builds) builtSides.push(await build(partition, task));
    return builtSides;
  }

  /** Runs a partition, yielding after each call of the generated function. */
  async *run(
    partition: number,
    task: Task,
    sink: Sink,
    { builtSides, batches }: Overrides = {},
  ): AsyncGenerator<ProcessedInput> {
    if (this.takesNoRows) return;
    const sides = builtSides ?? (await this.build(partition, task));
    const { pacer } = task;
    let processBatch: ProcessBatch | undefined;
    for await (const batch of batches ?? this.input(partition, task)) {
      this.startPartition ??= instantiate<StartPartition>(this.program);
      processBatch ??= this.startPartition(partition, task, sink, sides);
      pacer.rows += batch.length;
      const readable = this.withReadColumnsUnpacked(batch);
      for (let row = 0; row < batch.length;) {
        const input = { batch, start: row };
        const started = performance.now();
        try {
          row = processBatch(readable, row, Math.min(batch.length, row + this.stride));
        } catch (error) {
          // The rows before the failure are handed on first, since a LIMIT above may need no more.
          yield input;
          throw error;
        }
        this.adaptStride(performance.now() - started);
        yield input;
        if (row === FINISHED) return;
        if (pacer.isDue()) await pacer.pause();
      }
    }
  }

  /** Runs a partition to its end, for a sink that keeps what it is given. */
  async drain(partition: number, task: Task, sink: Sink, batches?: Batches): Promise<void> {
    const calls = this.run(partition, task, sink, { batches });
    while (!(await calls.next()).done);
  }

  private withReadColumnsUnpacked(batch: PackedBatch): PackedBatch {
    if (batch.columns.every(({ storage }) => storage !== 'text')) return batch;
    const columns = batch.columns.map((column, position) =>
      this.readPositions.has(position) ? unpackColumn(column) : column,
    );
    return { length: batch.length, columns };
  }

  private adaptStride(milliseconds: number): void {
    const factor = milliseconds > SLOW_CALL_MILLISECONDS ? 0.5 : 2;
    this.stride = Math.min(BATCH_ROWS, Math.ceil(this.stride * factor));
  }
}
