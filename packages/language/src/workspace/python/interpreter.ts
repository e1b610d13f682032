import type { Span } from '../../foundation/text/span';
import type { Arm } from '../../model/plan/statement';
import { FrameProgram } from '../../semantics/dataframe/program/program';
import type { Extraction } from '../extraction/extraction';
import type { Source } from '../source';
import { Branches } from './branches';
import type { Modules } from './modules';
import type { Node } from './syntax';
import type { At, Closure, Module, Scope, Value } from './values';

// Past either of these no call is followed twice and no loop repeated, so the rest takes linear time.
const MOST_STEPS = 60_000;
const MOST_SECTIONS = 4000;

// Many files may call into one large library, and each of them would pay for reading it.
const MOST_STEPS_OF_ONE_VISIT = 2000;
const MOST_STEPS_ELSEWHERE = 10_000;

/** What is to be read, and how. */
export interface Reading {
  readonly file: string;
  readonly extraction: Extraction;
  readonly modules: Modules;
  /** False if only the SQL matters, as the frames hold nothing to follow. */
  readonly followsFrames: boolean;
  /** Set if the file uses a library that copies PySpark's names, and not PySpark. */
  readonly isForeign: boolean;
}

/** One call of a function of the project. */
export interface Activation {
  readonly callee: Closure;
  readonly results: Value[];
}

/** The state of an abstract run of one Python file or notebook, and of the modules that it imports. */
export class Interpreter implements Reading {
  readonly file: string;
  readonly extraction: Extraction;
  readonly modules: Modules;
  readonly followsFrames: boolean;
  readonly isForeign: boolean;
  readonly imported = new Map<Source, Module>();
  readonly branches = new Branches();
  readonly frames: FrameProgram;
  readonly stack: Activation[] = [];
  /** The file's own functions that no call has reached yet, by their definition. */
  readonly uncalled = new Map<Node, Closure>();
  readonly called = new Set<Node>();
  /** The functions of a pipeline, which Spark runs once the file has been read, by what they define. */
  readonly datasets = new Map<string, (() => void)[]>();
  /** The last call in the file itself, while the reader is in another. */
  caller?: Span;
  /** How many loops of unknown length the reader is in. */
  openLoops = 0;
  /** Set once a function has seeded Python's generator, whose values then repeat. */
  isSeeded = false;
  steps = 0;
  private visitStart?: number;
  private stepsElsewhere = 0;

  constructor({ file, extraction, modules, followsFrames, isForeign }: Reading) {
    this.file = file;
    this.extraction = extraction;
    this.modules = modules;
    this.followsFrames = followsFrames;
    this.isForeign = isForeign;
    this.frames = new FrameProgram(
      (step) => extraction.sections.push(step),
      () => this.branches.arms,
    );
    if (followsFrames) extraction.selfJoins = this.frames.selfJoins;
  }

  get isTired(): boolean {
    return this.steps > MOST_STEPS || this.extraction.sections.length > MOST_SECTIONS;
  }

  /**
   * Reads a call of a function in another file, unless too much has been spent on such calls.
   * @param matters Set if the function itself holds something that the rules look for.
   */
  visit<Result>(matters: boolean, read: () => Result): Result | undefined {
    const { visitStart, steps } = this;
    const spent = steps - (visitStart ?? steps);
    const isSpent =
      spent > MOST_STEPS_OF_ONE_VISIT || this.stepsElsewhere + spent > MOST_STEPS_ELSEWHERE;
    if (isSpent && (!matters || this.isTired)) return undefined;
    if (visitStart !== undefined) return read();
    this.visitStart = steps;
    try {
      return read();
    } finally {
      this.visitStart = undefined;
      this.stepsElsewhere += this.steps - steps;
    }
  }

  /** Whether what happens here may not happen, or may happen any number of times. */
  get isUncertain(): boolean {
    return this.openLoops > 0 || this.branches.arms.length > 0;
  }

  spanOf({ code, from, to }: Node, start = from): Span {
    const { source, start: first, end } = code.locate(start, to);
    const via = source === this.file ? undefined : this.caller;
    const isFirstLoad = this.branches.arms.some(lacksTable);
    return { source, start: first, end, language: 'python', via, isFirstLoad };
  }

  at(node: Node): At {
    return { python: this, span: this.spanOf(node) };
  }

  assign(scope: Scope, name: string, value: Value): void {
    let home = scope;
    if (scope.shared?.has(name)) {
      do home = home.parent ?? home;
      while (home.parent && !home.variables.has(name));
    }
    this.branches.set(home.variables, name, value);
  }

  /**
   * Runs the functions that define a pipeline's table or view, unless they have run.
   * @returns Whether the pipeline has one of that name.
   */
  define(name: string): boolean {
    const steps = this.datasets.get(name);
    this.branches.outside(() => steps?.splice(0).forEach((step) => this.attempt(step)));
    return steps !== undefined;
  }

  /**
   * Reads a part of the program. If it is malformed or nested too deeply, the rest is still read.
   * @param node The part. Without it, a failure is placed at the top of the file.
   */
  attempt(step: () => void, node?: Node): void {
    const { caller, openLoops } = this;
    const { arms } = this.branches;
    const depth = this.stack.length;
    try {
      step();
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      const span = node ? this.spanOf(node) : { source: this.file, start: 0, end: 0 };
      if (span.source === this.file) this.extraction.unparsed ??= span;
    } finally {
      this.caller = caller;
      this.openLoops = openLoops;
      this.branches.arms = arms;
      this.stack.length = depth;
    }
  }
}

function lacksTable(arm: Arm): boolean {
  return arm.lacksTable === true;
}
