import type { CodegenEnvironment } from '../codegen/function-writer';
import type { Coalesce, Concatenation, PhysicalPlan } from './physical-plan';
import { compileAggregate } from './aggregate/aggregate';
import { compileJoin } from './join/join';
import { isFusable } from './pipeline';
import { columnsOf, compileProjection } from './projection';
import { scanFiles, scanMemory, scanRange } from './scans';
import { compileExchange } from './shuffle/exchange';
import { readShuffle } from './shuffle/read-shuffle';
import { compileSort } from './sort/sort';
import { compileTopK } from './sort/top-k';
import type { Compiler, Source } from './source';
import { compileWindow } from './window/window';

export function createCompiler({ settings, now }: CodegenEnvironment): Compiler {
  const compiler: Compiler = {
    settings,
    now,
    programs: [],
    compile: (plan, isTransient = false) => compileOperator(plan, compiler, isTransient),
  };
  return compiler;
}

function compileOperator(plan: PhysicalPlan, compiler: Compiler, isTransient: boolean): Source {
  switch (plan.kind) {
    case 'range':
      return scanRange(plan);
    case 'memory':
      return scanMemory(plan);
    case 'files':
      return scanFiles(plan, compiler, isTransient);
    case 'shuffle-read':
      return readShuffle(plan);
    case 'sort':
      return compileSort(plan, compiler);
    case 'top-k':
      return compileTopK(plan, compiler);
    case 'aggregate':
      return compileAggregate(plan, compiler);
    case 'window':
      return compileWindow(plan, compiler);
    case 'union':
      return compileUnion(plan, compiler);
    case 'coalesce':
      return compileCoalesce(plan, compiler);
    case 'exchange':
      // Only EXPLAIN compiles an exchange here, to list its code. In a run, it has become a shuffle
      // read.
      compileExchange(plan, compiler);
      return () => {
        throw new Error('A stage cannot hold an exchange.');
      };
    default:
      if (plan.kind === 'join' && !isFusable(plan)) return compileJoin(plan, compiler);
      return compileProjection(compiler, plan, columnsOf(plan));
  }
}

function compileUnion({ arms, aligned }: Concatenation, compiler: Compiler): Source {
  const sources = arms.map((arm) => compiler.compile(arm));
  if (aligned) {
    return async function* (partition, task) {
      for (const source of sources) yield* source(partition, task);
    };
  }
  const owners = arms.flatMap(({ partitionCount }, arm) =>
    Array.from({ length: partitionCount }, (_, ownIndex) => ({ source: sources[arm], ownIndex })),
  );
  return (partition, task) => owners[partition].source(owners[partition].ownIndex, task);
}

function compileCoalesce({ child, groups }: Coalesce, compiler: Compiler): Source {
  const source = compiler.compile(child);
  return async function* (partition, task) {
    for (const parent of groups[partition]) yield* source(parent, task);
  };
}
