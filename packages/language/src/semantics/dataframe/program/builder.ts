import type { SparkishError } from '../../../foundation/errors';
import type { Span } from '../../../foundation/text/span';
import { CACHE_POINT, type Plan } from '../../../model/plan/plan';
import type { Statement } from '../../../model/plan/statement';
import type { Environment } from '../../analysis/environment';
import { relationOf, type Relation } from '../../analysis/names/relation';
import { unknownExpansion } from '../../analysis/names/stars';
import { refusalsInStream, VolatileRefusal } from '../../analysis/refusal';
import type { SelfJoins } from '../self-joins';
import { siteOf } from '../site';
import type { ActionStep, Frame, ProgramSite } from './program';
import { unknownRows } from './unknowns';

// Each `withColumn` lists all the columns before it, so a chain of them takes quadratic time.
const MOST_COLUMNS = 300_000;
// A self-join doubles a frame's columns, and a name is looked up through every step beneath it.
const WIDEST_FRAME = 1000;
const MOST_OPEN_INPUTS = 64;
const DEEPEST_FRAME = 500;

/** Builds the plans of a program's frames and actions, in the order of its steps. It never fails. */
export class FrameBuilder {
  /** Those since the last action. */
  private readonly refusals: VolatileRefusal[] = [];
  private readonly places: Span[] = [];
  private readonly stored = new Map<string, readonly string[]>();
  private readonly depths = new Map<Frame, number>();
  private columnsBuilt = 0;

  /** @param selfJoins That of the program. Without it, frames are only counted. */
  constructor(
    private readonly environment: (report: Environment['report']) => Environment,
    private readonly selfJoins?: SelfJoins,
  ) {
    selfJoins?.clear();
  }

  /** How many calls in a file make a frame. */
  countIn(file: string): number {
    return new Set(this.places.filter(({ source }) => source === file).map(({ start }) => start))
      .size;
  }

  /** The statement that an action comes to, and the calls that Spark refuses on the way to it. */
  act({
    frame,
    action,
    span,
    arms,
  }: ActionStep): { analyzed?: Statement; problems: SparkishError[] } | undefined {
    const site = this.siteAt(span);
    if (!site) return undefined;
    const input = this.relationOf(site, frame);
    const inStream = frame.isStream && !action.isLazy ? refusalsInStream(input.plan) : [];
    const body = attempt(() => action.statementOf(site, input));
    return {
      analyzed: body && { ...body, span, arms },
      problems: [...this.refusals.splice(0), ...inStream],
    };
  }

  /** Gives a frame the plan of the SQL query that it is the result of. */
  bind(statement: Statement, frame: Frame | undefined): Statement {
    const site = frame && this.siteAt(frame.span);
    if (!site || statement.kind !== 'query') return statement;
    const { plan } = statement;
    const openings = plan.open ? unknownExpansion(site.analysis).openings : [];
    this.settle(frame, { ...relationOf(plan), openings });
    return frame.isRead ? { ...statement, use: 'built-on' } : statement;
  }

  build(frame: Frame): void {
    const { build, span } = frame;
    // The program may have been built before, against other tables.
    frame.relation = undefined;
    if (!build) return;
    this.places.push(span);
    const site = this.siteAt(span);
    if (!site || this.columnsBuilt > MOST_COLUMNS) return;
    const inputs = frame.inputs.map((input) => this.relationOf(site, input));
    const depth = 1 + Math.max(0, ...frame.inputs.map((input) => this.depths.get(input) ?? 0));
    const relation = depth > DEEPEST_FRAME ? undefined : attempt(() => build(site, ...inputs));
    if (!relation || relation.columns.length > WIDEST_FRAME) return;
    if (relation.openings.length > MOST_OPEN_INPUTS) return;
    this.depths.set(frame, depth);
    this.settle(frame, relation);
  }

  private relationOf(site: ProgramSite, frame: Frame): Relation {
    return frame.relation ?? this.settle(frame, unknownRows(site));
  }

  private settle(frame: Frame, relation: Relation): Relation {
    const { output, open } = relation.plan;
    this.columnsBuilt += output.length;
    const point: Plan = {
      kind: 'opaque',
      construct: CACHE_POINT,
      inputs: [relation.plan],
      expressions: [],
      output,
      open,
      span: frame.span,
    };
    // Without what is beneath, a later filter cannot reach a column that was dropped.
    const plan = frame.isCached ? point : relation.plan;
    return (frame.relation = { ...relation, plan, beneath: undefined });
  }

  private siteAt(span: Span): ProgramSite | undefined {
    const { selfJoins, stored, refusals } = this;
    // Any other problem may come from what could not be followed, and so is not reported.
    const report = (problem: SparkishError): void => {
      if (problem instanceof VolatileRefusal) refusals.push(problem);
    };
    if (!selfJoins) return undefined;
    return { analysis: siteOf(this.environment(report), span).analysis, span, selfJoins, stored };
  }
}

/** A call that cannot be built ends what is known of its frame, and the rest is still linted. */
function attempt<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
