import type { Attribute } from '@sparkish/language/model';
import { BATCH_ROWS } from '../../data/batch';
import { storageOf } from '../../data/column';
import type { PackedBatch } from '../../data/packed-batch';
import type { RangeScan } from '../physical-plan';
import { readCode, type ColumnArrays } from '../../codegen/column-access';
import { FunctionWriter, type Binding } from '../../codegen/function-writer';
import type { Operand } from '../../functions/codegen-context';
import type { Program } from '../../codegen/instantiate';

/** What `processBatch` returns when a limit is reached, in place of the next row to process. */
export const FINISHED = -1;

/** Returns the row to go on from, or `FINISHED`. */
export type ProcessBatch = (batch: PackedBatch, firstRow: number, endRow: number) => number;

/** The generated function, whose other arguments are whatever its steps and its end expect. */
export type StartPartition = (
  partition: number,
  task: { readonly fileName: string },
  sink: unknown,
  builtSides: readonly unknown[],
) => ProcessBatch;

const INT_LIMIT = 2 ** 31;

/** Writes `processBatch`: one loop that takes each row of a batch through a chain of operators. */
export class PipelineWriter extends FunctionWriter {
  /** The statement that abandons the current row. */
  skip = 'continue;';

  /** The input columns whose values the code reads, and which must not be packed. */
  readonly readPositions = new Set<number>();

  private readonly inputPositions = new Map<Binding, number>();

  /** Binds attributes to the columns of the batch being processed. */
  bindInput(attributes: readonly Attribute[]): void {
    attributes.forEach((attribute, position) => {
      const read = this.columnReader(attribute, `batch.columns[${position}]`, 'row', false);
      this.bind(attribute, () => {
        this.readPositions.add(position);
        return read();
      });
      this.inputPositions.set(this.bindingOf(attribute), position);
    });
  }

  /** The position of the input column whose values the binding has, if there is one. */
  inputPositionOf(binding: Binding): number | undefined {
    return this.inputPositions.get(binding);
  }

  /** The variable for a column of the batch as it is, which may be packed text. */
  inputColumn(position: number): string {
    const name = this.freshName('input');
    this.prologue.push(`const ${name} = batch.columns[${position}];`);
    return name;
  }

  /** A range's batch has no column: its first element and the step give them all. */
  bindRange({ output, start, step, count }: RangeScan): void {
    const first = this.freshName('first');
    const element = step === 1 ? `${first} + row` : `${first} + row * (${Number(step)})`;
    const extent = Math.abs(Number(start)) + Math.abs(Number(step) * Number(count));
    const isNarrow = extent < INT_LIMIT;
    this.prologue.push(`const ${first} = ${isNarrow ? 'batch.first | 0' : '+batch.first'};`);
    const load = (): Operand => this.define('id', isNarrow ? `(${element}) | 0` : element, false);
    if (isNarrow) this.narrowBindings.add(load);
    for (const attribute of output) this.bind(attribute, load);
  }

  /** Binds an attribute to a row of a column. If `optional`, a row of -1 stands for NULL. */
  bindColumn(attribute: Attribute, column: string, row: string, optional = false): void {
    this.bind(attribute, this.columnReader(attribute, column, row, optional));
  }

  /** Emits a loop that may make many rows of one. Skipping a row in it goes on with the next. */
  innerLoop(header: string, body: () => void): void {
    this.withSkip('continue;', () =>
      this.block(header, () => {
        this.emit('budget--;');
        body();
      }),
    );
  }

  /** Emits a block whose end is reached even by a row that is skipped. */
  skippableBlock(hint: string, body: () => void): void {
    const label = this.freshName(hint);
    this.withSkip(`break ${label};`, () => this.block(`${label}:`, body));
  }

  /** Emits the loop over a batch's rows, and ends the function. */
  finishLoop(emitRow: () => void): Program {
    // `| 0` lets V8 keep the row in a register.
    this.block('for (let row = firstRow | 0; row < endRow; row++)', emitRow);
    this.emit('return endRow;');
    return this.finish('processBatch', 'batch, firstRow, endRow');
  }

  /** Ends the call early once inner loops have done a batch's worth of work. */
  emitBudgetCheck(): void {
    this.prologue.push(`let budget = ${BATCH_ROWS};`);
    this.emit('if (budget <= 0) return row;');
  }

  private columnReader(
    attribute: Attribute,
    column: string,
    row: string,
    optional: boolean,
  ): () => Operand {
    let arrays: ColumnArrays | undefined;
    return () => {
      arrays ??= this.fetchArrays(attribute, column);
      const value = readCode(arrays, row, attribute.nullable);
      const code = optional ? `${row} < 0 ? null : ${value}` : value;
      return this.define('column', code, attribute.nullable || optional);
    };
  }

  private withSkip(skip: string, body: () => void): void {
    const outerSkip = this.skip;
    this.skip = skip;
    body();
    this.skip = outerSkip;
  }

  private fetchArrays({ type, nullable }: Attribute, column: string): ColumnArrays {
    const storage = storageOf(type);
    const [values, nulls, wide] = ['values', 'nulls', 'wide'].map((hint) => this.freshName(hint));
    const bound = (key: string, name: string): string => (key === name ? key : `${key}: ${name}`);
    const parts = [bound('values', values)];
    if (nullable && storage !== 'object') parts.push(bound('nulls', nulls));
    if (storage === 'long') parts.push(bound('wide', wide));
    this.prologue.push(`const { ${parts.join(', ')} } = ${column};`);
    return { storage, values, nulls, wide };
  }
}
