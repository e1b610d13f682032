import { located, type Span, type SqlSettings } from '@sparkish/language/foundation';
import type { Attribute, Expression, Lambda } from '@sparkish/language/model';
import type { CodegenContext, Operand } from '../functions/codegen-context';
import { compileNode, longChainUnder } from './expressions';
import type { Program } from './instantiate';
import { Names } from './names';

/** What a statement's generated code needs besides its plan. */
export interface CodegenEnvironment {
  readonly settings: SqlSettings;
  readonly now: number;
}

/** A column's value, or the means to load it where it is first needed. */
export type Binding = Operand | (() => Operand);

const INDENT = '  ';
/** Each name takes room on the stack, so any further references go by their position. */
const MOST_NAMED_REFERENCES = 1000;
const PARTITION_ARGUMENTS = ['references', 'partitionIndex', 'task', 'sink', 'builtSides'];

/**
 * Writes two functions: `startPartition` makes one partition's state, and the other takes rows
 * through it. The state is an argument, since V8 would compile a closure over it anew for each query.
 */
export class FunctionWriter implements CodegenContext {
  readonly settings: SqlSettings;
  readonly now: number;

  /** What runs before the emitted lines, and what runs after them however they are left. */
  protected readonly prologue: string[] = [];
  private readonly epilogue: string[] = [];

  private readonly names = new Names();
  private readonly references = new Map<unknown, string>();
  private readonly referencedValues: unknown[] = [];
  private readonly meanings = new Map<string, string>();
  private readonly immutableStates = new Map<string, string>();
  private readonly mutableStates: string[] = [];
  private readonly initialisation: string[] = [];
  private readonly lines: string[] = [];
  private depth = 0;

  protected readonly narrowBindings = new Set<Binding>();
  private readonly bindings = new Map<number, Binding>();
  /** A loaded column can be used until the end of the block that loaded it. */
  private readonly loaded = new Map<Binding, Operand>();
  private readonly loadOrder: Binding[] = [];
  private readonly compiledAhead = new Map<Expression, Operand>();
  private readonly sharedStates = new Map<Expression, string>();
  private current: Expression | undefined;

  constructor(
    { settings, now }: CodegenEnvironment,
    readonly interpreted = false,
  ) {
    this.settings = settings;
    this.now = now;
  }

  bind({ id }: Pick<Attribute, 'id'>, binding: Binding): void {
    this.bindings.set(id, binding);
  }

  bindingOf({ id, name }: Pick<Attribute, 'id' | 'name'>): Binding {
    const binding = this.bindings.get(id);
    if (!binding) throw new Error(`The operator's input has no column ${name}#${id}.`);
    return binding;
  }

  isNarrow(column: Pick<Attribute, 'id' | 'name'>): boolean {
    return this.narrowBindings.has(this.bindingOf(column));
  }

  load(binding: Binding): Operand {
    if (typeof binding !== 'function') return binding;
    let operand = this.loaded.get(binding);
    if (!operand) {
      operand = binding();
      this.loaded.set(binding, operand);
      this.loadOrder.push(binding);
    }
    return operand;
  }

  compile(expression: Expression): Operand {
    if (expression.kind === 'column') return this.load(this.bindingOf(expression));
    const ready = this.compiledAhead.get(expression);
    if (ready) return ready;
    // Compiling a long chain from its innermost link outwards keeps the call stack shallow.
    const links = longChainUnder(expression);
    for (const link of links) this.compiledAhead.set(link, compileNode(link, this));
    this.current = expression;
    const operand = compileNode(expression, this);
    for (const link of links) this.compiledAhead.delete(link);
    return operand;
  }

  compileLambda({ parameters, body }: Lambda): string {
    const name = this.freshName('lambda');
    const parameterNames = parameters.map((parameter) => {
      const code = this.freshName('parameter');
      this.bind(parameter, { code, nullable: parameter.nullable });
      return code;
    });
    this.block(`const ${name} = (${parameterNames.join(', ')}) =>`, () => {
      this.emit(`return ${this.compile(body).code};`);
    });
    this.lines[this.lines.length - 1] += ';';
    return name;
  }

  emit(line: string): void {
    this.lines.push(INDENT.repeat(this.depth) + line);
  }

  block(header: string, body: () => void): void {
    const loadedBefore = this.loadOrder.length;
    this.emit(`${header} {`);
    this.depth++;
    body();
    this.depth--;
    this.emit('}');
    for (const binding of this.loadOrder.splice(loadedBefore)) this.loaded.delete(binding);
  }

  freshName(hint: string): string {
    return this.names.fresh(hint);
  }

  define(hint: string, code: string, nullable: boolean): Operand {
    const name = this.freshName(hint);
    this.emit(`const ${name} = ${code};`);
    return { code: name, nullable };
  }

  declare(hint: string, initial: string): string {
    const name = this.freshName(hint);
    this.emit(`let ${name} = ${initial};`);
    return name;
  }

  emitFallible(statement: string, span: Span | undefined): void {
    if (!span) return this.emit(statement);
    const failure = `${this.reference('located', located, 'gives an error its place in the query')}(error, ${this.reference('span', span, 'the place in the query of an expression that may fail')})`;
    this.emit(`try { ${statement} } catch (error) { throw ${failure}; }`);
  }

  reference(hint: string, value: unknown, meaning: string): string {
    // Only functions share a name. If equal values did too, the source would depend on the data.
    const key = typeof value === 'function' ? value : Symbol();
    let name = this.references.get(key);
    if (!name) {
      const position = this.references.size;
      name = position < MOST_NAMED_REFERENCES ? this.freshName(hint) : `references[${position}]`;
      this.references.set(key, name);
      this.referencedValues.push(value);
      this.meanings.set(name, meaning);
    }
    return name;
  }

  addMutableState(hint: string, initial: string, comment?: string): string {
    const { current } = this;
    const shared = current && this.sharedStates.get(current);
    if (shared) return shared;
    const name = this.freshName(hint);
    this.initialise(`let ${name} = ${initial};`, comment);
    this.mutableStates.push(name);
    this.copyDuringCall(name, `state.${name}`);
    // Spark's interpreter gives each copy of a call its own state, except for `uuid`.
    if (this.interpreted && current?.kind === 'call' && current.name === 'uuid') {
      this.sharedStates.set(current, name);
    }
    return name;
  }

  addImmutableState(hint: string, initial: string, comment?: string): string {
    const key = `${hint} ${initial}`;
    let name = this.immutableStates.get(key);
    if (!name) {
      name = this.freshName(hint);
      this.immutableStates.set(key, name);
      this.initialise(`const ${name} = ${initial};`, comment);
    }
    return name;
  }

  inputFileName(): string {
    return 'task.fileName';
  }

  /** A variable that stands in for a place during a call, so that V8 can keep it in a register. */
  addLocalCopy(hint: string, place: string): string {
    const name = this.freshName(hint);
    this.copyDuringCall(name, place);
    return name;
  }

  /** Makes the emitted lines a function of the state and the given parameters. */
  finish(name: string, parameters: string): Program {
    const references = [...this.references.values()].slice(0, MOST_NAMED_REFERENCES);
    const constants = [...PARTITION_ARGUMENTS, ...references, ...this.immutableStates.values()];
    const { lines, epilogue } = this;
    const source = [
      '// This runs once for each partition, so all the state below starts afresh in each.',
      `function startPartition(${PARTITION_ARGUMENTS.join(', ')}) {`,
      ...indented([
        ...(references.length > 0 ? [`const [${references.join(', ')}] = references;`] : []),
        ...this.initialisation,
        `return { ${[...constants, ...this.mutableStates].join(', ')} };`,
      ]),
      '}',
      `function ${name}(state, ${parameters}) {`,
      ...indented([
        `const { ${constants.join(', ')} } = state;`,
        ...this.prologue,
        ...(epilogue.length > 0
          ? ['try {', ...indented(lines), '} finally {', ...indented(epilogue), '}']
          : lines),
      ]),
      '}',
      `return [startPartition, ${name}];`,
    ].join('\n');
    return { source, references: this.referencedValues, meanings: this.meanings };
  }

  private copyDuringCall(name: string, place: string): void {
    this.prologue.push(`let ${name} = ${place};`);
    this.epilogue.push(`${place} = ${name};`);
  }

  private initialise(line: string, comment?: string): void {
    if (comment) this.initialisation.push(`// ${comment}`);
    this.initialisation.push(line);
  }
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => INDENT + line);
}
