import { findFunction } from '../../../model/functions/catalogue';
import { isConstant } from '../../../model/traits/constants';
import { expressionText } from '../../../model/traits/display';
import { ExpressionClasses } from '../../../model/plan/equivalence';
import {
  columnOf,
  isSqlFunctionCall,
  literal,
  named,
  passThrough,
  type AggregateCall,
  type Attribute,
  type Call,
  type ColumnReference,
  type Expression,
  type Invocation,
  type NamedExpression,
  type Subquery,
} from '../../../model/plan/expression';
import {
  findExpression,
  mapParts,
  partsOf,
  transformExpression,
} from '../../../model/plan/expression-tree';
import type { Aggregate, Plan } from '../../../model/plan/plan';
import type { Span } from '../../../foundation/text/span';
import {
  BIGINT,
  containsType,
  INT,
  TINYINT,
  type DataType,
} from '../../../foundation/types/data-type';
import { isKnown, type Analysis } from '../analysis';
import { isChain, withKeyBracketed } from './chain-keys';
import { expandGroupingSets } from './grouping-sets';
import { columnsRead } from './projection';
import { pullOutNondeterministic } from './volatile-keys';

export interface GroupingKeys {
  readonly keys: readonly Expression[];
  /** For ROLLUP, CUBE and GROUPING SETS: the keys of each set. */
  readonly sets?: readonly (readonly Expression[])[];
}

/** How a column that is neither grouped nor aggregated is dealt with. */
export type Ungrouped = (column: ColumnReference) => void;

export function isGroupingFunction(expression: Expression): boolean {
  return (
    expression.kind === 'aggregate' &&
    (expression.name === 'grouping' || expression.name === 'grouping_id')
  );
}

export function findAggregate(expression: Expression): Expression | undefined {
  return findExpression(
    expression,
    (part) => part.kind === 'aggregate' && !isGroupingFunction(part),
  );
}

/** An aggregation under way. The select list, HAVING and ORDER BY each add the functions they use. */
export class Grouping {
  readonly plan: Aggregate;
  private readonly output: Attribute[];
  private readonly aggregates: NamedExpression<AggregateCall>[] = [];
  private readonly classes: ExpressionClasses;
  /** The output column of each key and aggregate call. Equivalent expressions share one. */
  private readonly results = new Map<number, Attribute>();
  private readonly keyClasses: number[];
  private readonly inputIds: Set<number>;
  private readonly groupingId?: Attribute;
  private readonly chainKeys: readonly Call[];
  /** Makes a select item reuse a volatile key's value. HAVING and ORDER BY draw new values instead. */
  readonly replaceVolatile: (expression: Expression) => Expression;

  constructor(
    private readonly analysis: Analysis,
    input: Plan,
    { keys: written, sets }: GroupingKeys,
    span?: Span,
  ) {
    this.classes = new ExpressionClasses((plan) => analysis.subqueryKeys.get(plan)?.());
    const pulled = pullOutNondeterministic(input, written);
    this.replaceVolatile = pulled.replace;
    const classOf = (key: Expression): number => this.classes.of(pulled.replace(key));
    const distinctKeys = new Map(written.map((key) => [classOf(key), key]));
    this.keyClasses = [...distinctKeys.keys()];
    this.chainKeys = written.filter(isChain);

    let child = pulled.plan;
    let keys = [...distinctKeys.values()].map((key) => this.keyItem(pulled.replace(key), key));
    if (sets) {
      const positions = sets.map((set) => set.map((key) => this.keyClasses.indexOf(classOf(key))));
      const expansion = expandGroupingSets(child, keys, positions, span);
      child = expansion.plan;
      keys = expansion.keys.map(passThrough);
      this.groupingId = expansion.keys[this.keyClasses.length];
    }
    this.keyClasses.forEach((keyClass, index) => this.results.set(keyClass, keys[index].attribute));
    this.inputIds = new Set(child.output.map(({ id }) => id));
    this.output = keys.map((key) => key.attribute);
    this.plan = {
      kind: 'aggregate',
      child,
      keys,
      aggregates: this.aggregates,
      output: this.output,
      span,
    };
  }

  /** The expression in terms of the aggregation's output. Columns computed above it are left alone. */
  rewrite(
    root: Expression,
    onUngrouped: Ungrouped = (column) => this.reportUngrouped(column),
  ): Expression {
    const down = (part: Expression): Expression | undefined => {
      if (part.kind === 'aggregate') {
        return isGroupingFunction(part)
          ? this.groupingBits(part)
          : columnOf(this.add(part), part.span);
      }
      const key = this.results.get(this.classes.of(part));
      // Some functions need a constant argument, so one is kept unless grouping may change it. A
      // grouping set may make it NULL, and a map's entries are sorted.
      const mayChange =
        (this.groupingId && part === root) ||
        (key && containsType(key.type, ({ kind }) => kind === 'map'));
      if (key && (mayChange || !isConstant(part))) return columnOf(key, part.span);
      const bracketed = withKeyBracketed(part, this.chainKeys, (start) => this.isKey(start));
      if (bracketed) return this.rewrite(bracketed, onUngrouped);
      if (part.kind === 'column' && this.isUngrouped(part)) onUngrouped(part);
      if (part.kind === 'subquery') this.checkSubquery(part, onUngrouped);
      // An unknown function may be an aggregate, whose arguments need not be grouped.
      if (part.kind === 'call' && !part.routine && !findFunction(part.name))
        return mapParts(part, (argument) => this.rewrite(argument, () => {}));
      return undefined;
    };
    return transformExpression(root, { down, up: this.groupingId && allowNull });
  }

  /** The output column of an aggregate call. */
  private add(call: AggregateCall): Attribute {
    const callClass = this.classes.of(call);
    let attribute = this.results.get(callClass);
    if (!attribute) {
      checkAggregateInputs(this.analysis, call);
      this.checkReadsInput(call);
      const item = named(this.analysis.displayName(call), call);
      attribute = item.attribute;
      this.aggregates.push(item);
      this.output.push(attribute);
      this.results.set(callClass, attribute);
    }
    return attribute;
  }

  isKey(expression: Expression): boolean {
    return this.keyClasses.includes(this.classes.of(expression));
  }

  private keyItem(key: Expression, written: Expression): NamedExpression {
    if (key.kind !== 'column' || key.scope) return named(this.analysis.displayName(written), key);
    const { id, name, type, nullable } = key;
    return { attribute: { id, name, type, nullable }, expression: key };
  }

  private isUngrouped(column: ColumnReference): boolean {
    return (
      !column.scope &&
      this.inputIds.has(column.id) &&
      isKnown(column.type) &&
      !this.output.some(({ id }) => id === column.id)
    );
  }

  private checkReadsInput(call: AggregateCall): void {
    const alias = columnsRead(call).find(({ id }) => !this.inputIds.has(id));
    if (!alias || this.analysis.tolerant) return;
    this.analysis.fail(
      'MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_APPEAR_IN_OPERATION',
      `\`${alias.name}\` means the alias here, which cannot be aggregated again.`,
      { span: call.span, help: 'Use the alias alone, or qualify the column with its table.' },
    );
  }

  private checkSubquery({ outer, span }: Subquery, onUngrouped: Ungrouped): void {
    for (const column of outer.filter((read) => this.isUngrouped(read))) {
      if (this.isKey(column))
        this.analysis.refuseToRun('a subquery that reads the key of a grouping set', span);
      else onUngrouped(column);
    }
  }

  private reportUngrouped({ name, span }: ColumnReference): void {
    this.analysis.fail(
      this.plan.keys.length > 0 ? 'MISSING_AGGREGATION' : 'MISSING_GROUP_BY',
      `\`${name}\` is neither grouped by nor inside an aggregate function.`,
      {
        span,
        help: `Add it to GROUP BY, or write any_value(${name}) if any of its values will do.`,
      },
    );
  }

  /** `grouping` and `grouping_id` read the bits that tell which keys a set leaves out. */
  private groupingBits({ name, args, span }: Invocation): Expression {
    const { analysis, groupingId, keyClasses } = this;
    if (!groupingId) return misplacedGrouping(analysis, span);
    const positions = args.map((argument) => keyClasses.indexOf(this.classes.of(argument)));
    if (name === 'grouping_id') {
      const complete =
        positions.length === keyClasses.length &&
        positions.every((position, index) => position === index);
      if (complete || args.length === 0) return columnOf(groupingId, span);
      return analysis.fail(
        'GROUPING_ID_COLUMN_MISMATCH',
        'grouping_id takes all the grouping keys, in their order.',
        {
          span,
          help: 'Write grouping_id() without arguments.',
        },
      );
    }
    if (positions[0] < 0) {
      return analysis.fail(
        'GROUPING_COLUMN_MISMATCH',
        `${expressionText(args[0])} is not a grouping key.`,
        {
          span,
          help: 'Pass one of the keys of GROUP BY.',
        },
      );
    }
    const shift = literal(keyClasses.length - 1 - positions[0], INT);
    const shifted = analysis.call('shiftright', [columnOf(groupingId), shift], span);
    return analysis.cast(analysis.call('&', [shifted, literal(1, BIGINT)], span), TINYINT);
  }
}

export function misplacedGrouping(analysis: Analysis, span?: Span): Expression {
  return analysis.fail(
    'UNSUPPORTED_GROUPING_EXPRESSION',
    'grouping and grouping_id need grouping sets.',
    {
      span,
      help: 'Group by ROLLUP, CUBE or GROUPING SETS.',
    },
  );
}

function checkAggregateInputs(analysis: Analysis, call: AggregateCall): void {
  for (const part of partsOf(call)) {
    if (part === call.filter) {
      analysis.refuseVolatile(
        part,
        'INVALID_AGGREGATE_FILTER.NON_DETERMINISTIC',
        'the FILTER of an aggregate function',
      );
    } else {
      analysis.refuseVolatile(
        // The arguments of a SQL function are computed beneath the aggregation.
        transformExpression(part, {
          down: (inner) => (isSqlFunctionCall(inner) ? { ...inner, args: [] } : undefined),
        }),
        'AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION',
        'the argument of an aggregate function',
      );
    }
    if (findExpression(part, (inner) => inner.kind === 'window')) {
      analysis.fail(
        '_LEGACY_ERROR_TEMP_1031',
        'An aggregate function cannot hold a window function.',
        {
          span: part.span,
          help: 'Compute the window function in a subquery first.',
        },
      );
    }
  }
}

/** A grouping set gives NULL for the keys that it leaves out, so anything computed from one may be NULL. */
function allowNull(expression: Expression): Expression {
  if (!partsOf(expression).some((part) => part.nullable)) return expression;
  return { ...expression, type: withNulls(expression.type), nullable: true };
}

/** The type with NULL allowed in every element, value and field. */
export function withNulls(type: DataType): DataType {
  switch (type.kind) {
    case 'array':
      return { ...type, element: withNulls(type.element), containsNull: true };
    case 'map':
      return {
        ...type,
        key: withNulls(type.key),
        value: withNulls(type.value),
        valueContainsNull: true,
      };
    case 'struct':
      return {
        ...type,
        fields: type.fields.map((field) => ({
          ...field,
          type: withNulls(field.type),
          nullable: true,
        })),
      };
    default:
      return type;
  }
}
