import { parser } from '@lezer/python';
import type { SqlText } from '../../source/sql-text';
import { quoteIfNeeded } from '../../types/data-type';
import { commentAt } from '../comments';
import type { Extraction } from '../extraction';
import { headQuery, replaceMatches } from '../rewrite';
import { markVariables } from '../variables';
import { joinPieces } from './pieces';
import { StringReader } from './strings';
import { callAt, type PythonCall, type SyntaxNode } from './syntax';
import { SCOPES, Variables } from './variables';

// Other libraries have a `sql` method too, and their SQL is not Spark's.
const SESSION = /spark|session|^(?:\w+\.)*_?(?:ss|sqlc|sql_?(?:context|ctx)|hive_?context|hc)$/i;
const MAKES_VIEW = /^(?:create(?:OrReplace)?TempView|registerTempTable)$/;
const SHELL_AND_MAGIC_LINES = /^[ \t]*[%!][a-z].*/gim;

/** Finds the `spark.sql` calls of a Python file, or of a notebook's cells in turn. */
export class PythonReader {
  private readonly variables = new Variables();
  /** The section that each call of the current cell gave, by where the call ends. */
  private readonly queriesByEnd = new Map<number, number>();

  constructor(private readonly extraction: Extraction) {}

  read(cell: SqlText): void {
    const { variables } = this;
    const isNotebook = this.extraction.cellStarts.length > 0;
    const code = isNotebook ? withoutLeadingMagics(cell) : cell;
    const strings = new StringReader(code, (name) => variables.textIn(name));
    const tree = parser.parse(code.text);
    this.queriesByEnd.clear();
    variables.declareAhead(tree.topNode, strings);
    tree.iterate({
      enter: ({ name, node }) => {
        if (SCOPES.has(name)) variables.enterScope();
        else if (name === 'Comment') this.addComment(node, code);
        else if (name === 'VariableName') variables.meet(node, strings);
      },
      leave: ({ name, node }) => {
        if (SCOPES.has(name)) variables.leaveScope();
        else if (name === 'CallExpression') this.readCall(node, callAt(node, code.text), strings);
        else if (name === 'UpdateStatement') variables.update(node, strings);
        else if (name === 'AssignStatement')
          variables.assign(node, strings, (value) => this.queryIn(value, strings));
      },
    });
  }

  private readCall(node: SyntaxNode, call: PythonCall | undefined, strings: StringReader): void {
    if (call?.receiver && MAKES_VIEW.test(call.name)) this.addView(call, call.receiver, strings);
    if (call?.name !== 'sql') return;
    if (call.receiver && !SESSION.test(strings.textOf(call.receiver))) return;
    const argument = call.positional[0] ?? call.keywords.get('sqlQuery');
    if (!argument) return;

    const { variables, extraction } = this;
    variables.usedGuess = false;
    const texts = variables.lookUp(strings.textOf(argument))?.eachOf ?? [
      strings.readOrHole(argument),
    ];
    const formats = [...call.keywords.keys()].some(
      (name) => name !== 'args' && name !== 'sqlQuery',
    );
    for (const text of texts) {
      // Spark binds its keyword arguments as values or DataFrames, so they stay holes.
      const pieces = formats ? strings.format(text, { positional: [], keywords: new Map() }) : text;
      this.queriesByEnd.set(node.to, extraction.sections.length);
      extraction.sections.push({
        kind: 'sql',
        sql: markVariables(joinPieces(pieces)),
        guessed: variables.usedGuess,
      });
    }
  }

  /** A view of a query's own DataFrame is that query's CREATE VIEW. */
  private addView({ positional }: PythonCall, frame: SyntaxNode, strings: StringReader): void {
    if (positional.length === 0) return;
    const name = joinPieces(strings.readOrHole(positional[0])).text;
    const { sections } = this.extraction;
    const index = this.queryIn(frame, strings) ?? sections.length;
    const query = sections.at(index);
    if (query?.kind === 'sql') {
      const sql = headQuery(query.sql, `CREATE OR REPLACE TEMP VIEW ${quoteIfNeeded(name)} AS`);
      sections[index] = { ...query, sql };
      if (sql !== query.sql) return;
    }
    sections.push({ kind: 'dataframe-view', name });
  }

  private addComment(node: SyntaxNode, code: SqlText): void {
    let next = node.nextSibling;
    while (next?.name === 'Comment') next = next.nextSibling;
    this.extraction.comments.push(commentAt(code, node.from, node.to, next ?? undefined));
  }

  private queryIn(node: SyntaxNode, strings: StringReader): number | undefined {
    const call = node.name === 'CallExpression' ? this.queriesByEnd.get(node.to) : undefined;
    return call ?? this.variables.lookUp(strings.textOf(node))?.query;
  }
}

/** Later ones may be inside a string, and the parser recovers from those that are not. */
function withoutLeadingMagics(cell: SqlText): SqlText {
  const firstString = cell.text.search(/"""|'''/);
  return replaceMatches(cell, SHELL_AND_MAGIC_LINES, ({ index }) =>
    firstString < 0 || index < firstString ? '' : undefined,
  );
}
