import { datasetForThreads, storagesOf } from '../../data/rearrange';
import { limitExceeded, LIMITS } from '@sparkish/language/foundation';
import { numbersFrom, sum } from '../../optimizer/lists';
import { containsOperator } from '../../optimizer/rule';
import { allDoubts, doubtsRaisedBy, NO_DOUBTS, observerIn } from '../fidelity';
import { inArrivalOrder } from '../layouts';
import type { PhysicalPlan } from '../../execution/physical-plan';
import type { Planning } from '../planning';
import { partitioningsOf } from '../properties/partitioning';
import { areQualifiersInDoubt } from '../properties/qualifiers';
import type { Stage, StageResult, Step, StepOf } from '../step';
import { coalesceGroups } from './coalesce-groups';
import { lowerJoin } from './joins';
import { lowerLeaf, lowerScan } from './leaves';
import { inOnePartition, limited, memoryScan, unlocated, type Lowered } from './lowered';
import { exchangeOf, readShuffle } from './shuffles';
import { lowerTopK } from './top-k';

/**
 * Settles the partitions of each step. Some depend on the rows, so the exchanges beneath are run.
 * @param runs False for EXPLAIN, which leaves the exchanges in the plan without running them.
 */
export async function lower(step: Step, planning: Planning, runs = true): Promise<Lowered> {
  if (step.kind === 'stage') return readStage(step.stage, step.reads, planning);
  if (runs && (step.kind === 'shuffle' || step.kind === 'broadcast')) {
    const stage = { exchange: step, result: await runExchange(step, planning) };
    // Without AQE, Spark plans a coalesce before the shuffle runs, so no block has a location yet.
    return { ...readStage(stage, undefined, planning), isLocated: () => false };
  }
  const inputs: Lowered[] = [];
  for (const child of step.children) inputs.push(await lower(child, planning, runs));
  if (step.kind === 'top-k') return lowerTopK(step, inputs[0], planning, runs);
  if (inputs[0]?.doubts.size) planning.fidelity.observe(inputs[0].doubts, observerOf(step));
  const lowered = lowerOver(step, inputs, planning);
  checkPartitionCount(lowered.plan);
  return lowered;
}

export async function runExchange(
  step: Stage['exchange'],
  planning: Planning,
): Promise<StageResult> {
  const { executor } = planning.query;
  const { plan, doubts } = await lower(step.children[0], planning);
  if (step.kind === 'broadcast') {
    const data = datasetForThreads(await executor.collect(plan), storagesOf(plan.output));
    return { data, doubts };
  }
  const exchange = exchangeOf(step, plan, planning);
  checkPartitionCount(exchange);
  return { shuffle: await executor.shuffle(exchange), doubts };
}

function readStage(
  { exchange, result }: Stage,
  reads: StepOf<'stage'>['reads'],
  planning: Planning,
): Lowered {
  if (result && 'data' in result)
    return unlocated(memoryScan('broadcast', result.data, exchange.output), result.doubts);
  if (result && exchange.kind === 'shuffle') return readShuffle(exchange, result, reads, planning);
  throw new Error('A stage is read before it has run.');
}

function checkPartitionCount({ partitionCount }: PhysicalPlan): void {
  if (partitionCount <= LIMITS.partitions) return;
  throw limitExceeded(
    `The query needs ${partitionCount} partitions, and Sparkish makes at most ${LIMITS.partitions}.`,
    'Ask for fewer, or use --remote.',
  );
}

function observerOf(step: Step): string | undefined {
  if (step.kind === 'rows') return observerIn(step.operator);
  const looksAtOrder =
    step.kind === 'aggregate' || (step.kind === 'limit' && step.scope !== 'partition');
  return looksAtOrder && step.link ? observerIn(step.link) : undefined;
}

function lowerOver(
  step: Exclude<Step, { kind: 'stage' | 'top-k' }>,
  inputs: Lowered[],
  planning: Planning,
): Lowered {
  if (step.kind === 'leaf') return lowerLeaf(step, planning);
  if (step.kind === 'scan') return lowerScan(step, planning);
  const [input] = inputs;
  const child = input.plan;
  const placed = { child, output: step.output, partitionCount: child.partitionCount };
  switch (step.kind) {
    case 'rows':
      return {
        ...input,
        plan: { ...step.operator, ...placed },
        doubts: allDoubts(input.doubts, doubtsRaisedBy(step.operator)),
      };
    case 'sort':
      return { ...input, plan: { kind: 'sort', keys: step.keys, ...placed } };
    case 'limit':
      return lowerLimit(step, input, planning);
    case 'aggregate': {
      const { kind, strategy, firstTable, keys, functions } = step;
      const doubts = step.needsWholeGroups && keys.length === 0 ? NO_DOUBTS : input.doubts;
      return { ...input, doubts, plan: { kind, strategy, firstTable, keys, functions, ...placed } };
    }
    case 'coalesce': {
      const groups = coalesceGroups(child.partitionCount, step.count, input.isLocated);
      const plan: PhysicalPlan = {
        kind: 'coalesce',
        groups,
        ...placed,
        partitionCount: groups.length,
      };
      return {
        plan,
        doubts: input.doubts,
        isLocated: (group) => groups[group].some(input.isLocated),
      };
    }
    case 'shuffle':
      return unlocated(exchangeOf(step, child, planning));
    case 'broadcast':
      return input;
    case 'union':
      return lowerUnion(step, inputs);
    case 'join':
      return lowerJoin(step, inputs, planning);
  }
}

function lowerLimit(step: StepOf<'limit'>, input: Lowered, { layout }: Planning): Lowered {
  const { scope, count, offset, link } = step;
  if (scope !== 'result') return { ...input, plan: limited(input.plan, count, offset) };
  // Unless the rows were sorted, which partition comes first is an accident of the layout.
  const partitions = numbersFrom(0, input.plan.partitionCount);
  const order =
    link && containsOperator(link, 'sort') ? partitions : inArrivalOrder(partitions, layout);
  return unlocated(limited(inOnePartition(input.plan, order), count, offset), input.doubts);
}

function lowerUnion(step: StepOf<'union'>, inputs: readonly Lowered[]): Lowered {
  const arms = inputs.map(({ plan }) => plan);
  const counts = arms.map((arm) => arm.partitionCount);
  const readsOneShuffle =
    step.repeatsOneExchange &&
    step.children.every((arm) => arm.kind === 'shuffle' || (arm.kind === 'stage' && !arm.reads));
  const aligned =
    (readsOneShuffle || partitioningsOf(step)[0].kind !== 'unknown') &&
    counts.every((count) => count === counts[0]);
  const isInDoubt =
    partitioningsOf(step)[0].kind === 'hash' && areQualifiersInDoubt(step.children[0]);
  let located: boolean[] | undefined;
  const locatedInTurn = (): boolean[] =>
    inputs.flatMap(({ plan, isLocated }) =>
      Array.from({ length: plan.partitionCount }, (_, at) => isLocated(at)),
    );
  return {
    plan: {
      kind: 'union',
      arms,
      aligned,
      output: step.output,
      partitionCount: aligned ? counts[0] : sum(counts),
    },
    doubts: allDoubts(
      inputs.flatMap(({ doubts }) => [...doubts]),
      isInDoubt ? ['union-alignment'] : [],
      readsOneShuffle && counts[0] > 1 && !isInDoubt ? ['repeated-arms'] : [],
    ),
    isLocated: (partition) =>
      aligned
        ? inputs.some((input) => input.isLocated(partition))
        : (located ??= locatedInTurn())[partition],
  };
}
