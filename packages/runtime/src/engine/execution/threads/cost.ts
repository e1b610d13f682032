import { availableParallelism } from 'node:os';
import type { PackedBatch } from '../../data/packed-batch';
import { isShared } from '../../data/shared-memory';
import type { PhysicalPlan } from '../physical-plan';
import type { HeldShuffle } from '../shuffle/map-output';
import { startedWorkers } from './pool';

// Rough times in nanoseconds. They decide only how many threads run, never an answer.
const PER_RANGE_ROW = 20;
const PER_FILE_BYTE = 10;
const PER_HELD_ROW = 5;
const PER_LOOKED_UP_ROW = 80;
const PER_COPIED_NUMBER = 6;
const PER_COPIED_BYTE = 1;
const PER_COPIED_OBJECT = 150;
const PER_NEW_THREAD = 40e6;
/** A thread that is there already has only to compile the stage. */
const PER_WAITING_THREAD = 10e6;

/** Each thread holds its own copy of what it joins with, so more rarely pay. */
const MAX_DEFAULT_THREADS = 8;

/** How many workers are worth adding to this thread for a stage. */
export function usefulWorkers(
  stage: PhysicalPlan,
  threads = Math.min(availableParallelism(), MAX_DEFAULT_THREADS),
): number {
  const most = Math.min(threads, stage.partitionCount) - 1;
  if (most <= 0) return 0;
  const operators = operatorsOf(stage);
  const perHeldRow = PER_HELD_ROW + operators.filter(looksRowsUp).length * PER_LOOKED_UP_ROW;
  const held = operators.flatMap(heldBatches);
  const work = sum(operators, scanTime) + sum(held, ({ length }) => length * perHeldRow);
  const copying = sum(held, copyTime);
  const costOf = (worker: number): number =>
    copying + (worker < startedWorkers() ? PER_WAITING_THREAD : PER_NEW_THREAD);
  // Another worker pays while it saves more than it takes to send it the stage.
  let count = 0;
  while (count < most && work / (count + 1) - work / (count + 2) > costOf(count)) count++;
  return count;
}

/** Whether the stage holds all its rows in memory anyway, so that collecting them costs no more. */
export function holdsItsRows(stage: PhysicalPlan): boolean {
  let plan = stage;
  while (plan.kind === 'project' || plan.kind === 'filter') plan = plan.child;
  return plan.kind === 'aggregate' || plan.kind === 'top-k';
}

function operatorsOf(stage: PhysicalPlan): PhysicalPlan[] {
  const operators = [stage];
  for (const plan of operators) {
    if (plan.kind === 'union') for (const arm of plan.arms) operators.push(arm);
    else if (plan.kind === 'join') operators.push(plan.left, plan.right);
    else if ('child' in plan) operators.push(plan.child);
  }
  return operators;
}

function looksRowsUp(plan: PhysicalPlan): boolean {
  if (plan.kind === 'aggregate') return plan.keys.length > 0;
  return plan.kind === 'join' || plan.kind === 'sort';
}

function heldBatches(plan: PhysicalPlan): readonly PackedBatch[] {
  if (plan.kind === 'memory') return plan.data.flat();
  if (plan.kind !== 'shuffle-read') return [];
  return (plan.shuffle as HeldShuffle).maps.map(({ rows }) => rows);
}

function scanTime(plan: PhysicalPlan): number {
  if (plan.kind === 'range') return Number(plan.count) * PER_RANGE_ROW;
  if (plan.kind !== 'files') return 0;
  return sum(plan.partitions.flat(), ({ length }) => length * PER_FILE_BYTE);
}

function copyTime({ length, columns }: PackedBatch): number {
  return sum(columns, (column) => {
    if (column.storage === 'object') return length * PER_COPIED_OBJECT;
    if (column.storage !== 'text') return isShared(column.values) ? 0 : length * PER_COPIED_NUMBER;
    if (isShared(column.bytes)) return 0;
    return length * PER_COPIED_NUMBER + column.bytes.length * PER_COPIED_BYTE;
  });
}

function sum<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0);
}
