import { schemaName } from '../../catalog/catalog';
import { isView, newTableId, type Table } from '../../catalog/objects';
import type * as ast from '../../generated/ast';
import type { StatementBody } from '../../plan/statement';
import type { Analysis } from '../analysis';
import { nameParts, textValue } from '../names/written';
import { findRelation } from '../queries/tables';
import { notRun } from './not-run';
import { columnsOf } from './storing';

const SHOWN = {
  TABLES: 'tables',
  VIEWS: 'views',
  SCHEMAS: 'schemas',
  DATABASES: 'schemas',
  NAMESPACES: 'schemas',
  FUNCTIONS: 'functions',
} as const;

export function show(analysis: Analysis, node: ast.Show): StatementBody {
  if (node.scope === 'USER') return notRun('SHOW USER FUNCTIONS');
  const schema = node.schema && schemaName(nameParts(analysis, node.schema));
  const pattern = node.pattern
    ? textValue(analysis, node.pattern)
    : node.name && nameParts(analysis, node.name).at(-1);
  return { kind: 'show', objects: SHOWN[node.objects], schema, pattern };
}

export function showColumns(analysis: Analysis, { table, schema }: ast.ShowColumns): StatementBody {
  const name = nameParts(analysis, table);
  const qualifier = schema && name.length === 1 ? nameParts(analysis, schema) : [];
  return { kind: 'show-columns', subject: subjectOf(analysis, [...qualifier, ...name], table) };
}

export function describeTable(analysis: Analysis, node: ast.DescribeTable): StatementBody {
  const subject = subjectOf(analysis, nameParts(analysis, node.name), node.name);
  const detailed = node.mode ?? node.partition ?? node.column ?? node.json;
  return detailed
    ? notRun('DESCRIBE with more than the name of a table')
    : { kind: 'describe', subject };
}

function subjectOf(analysis: Analysis, name: readonly string[], node: ast.QualifiedName): Table {
  const found = findRelation(analysis, name, analysis.spanOf(node));
  if (!isView(found)) return found;
  const columns = columnsOf(found.plan).map((column, index) => ({
    ...column,
    comment: found.comments?.[index],
  }));
  return { id: newTableId(), name: found.name, columns, partitionColumns: [] };
}
