import type * as ast from '../../../syntax/generated/ast';
import { tokenize } from '../../../syntax/parser/lexer';
import { Terminal, type Token } from '../../../syntax/parser/token';
import { textOf } from '../../../syntax/parser/parse';
import type { Statement, StatementBody } from '../../../model/plan/statement';
import type { Analysis } from '../analysis';
import { nameParts, plainText } from '../names/written';
import { findTable } from '../queries/tables';

/** Statements about statistics, files' upkeep, rights and the cluster, which change no rows. */
const WITHOUT_EFFECT = new Set(
  'ANALYZE REFRESH COMMENT OPTIMIZE VACUUM REORG FSCK MSCK REPAIR GENERATE CACHE GRANT REVOKE DENY ADD'.split(
    ' ',
  ),
);

/** Making, changing or dropping one of these changes no rows either. */
const ADMINISTERED = new Set(
  'CATALOG SCHEMA DATABASE NAMESPACE VOLUME LOCATION CREDENTIAL INDEX ROLE GROUP SHARE RECIPIENT PROVIDER CONNECTION SERVER'.split(
    ' ',
  ),
);

export function notRun(construct: string, inner: readonly Statement[] = []): StatementBody {
  return { kind: 'unsupported', construct, inner };
}

export function copyInto(analysis: Analysis, node: ast.CopyInto): StatementBody {
  return filling(analysis, 'COPY INTO', node, nameParts(analysis, node.name));
}

function filling(
  analysis: Analysis,
  construct: string,
  node: ast.Statement,
  name: readonly string[],
): StatementBody {
  const fills = analysis.tolerant ? findTable(analysis, name, analysis.spanOf(node)) : undefined;
  return { kind: 'unsupported', construct, inner: [], fills };
}

export function otherStatement(analysis: Analysis, node: ast.OtherStatement): StatementBody {
  const tokens = tokenize(textOf(node, analysis.sql));
  const verb = tokens[0].keyword;
  const into = tokens.findIndex(({ keyword }) => keyword === 'INTO');
  const loaded = verb === 'LOAD' && tableAfter(tokens, into);
  if (loaded) return filling(analysis, 'LOAD DATA', node, loaded);
  const head = plainText(node.head).toUpperCase();
  const administers =
    ['CREATE', 'ALTER', 'DROP'].includes(verb) &&
    ADMINISTERED.has(head.slice(head.lastIndexOf(' ') + 1)) &&
    !tokens.some(({ keyword }) => keyword === 'RENAME' || keyword === 'COLLATION');
  if (WITHOUT_EFFECT.has(verb) || administers) return { kind: 'no-op' };
  // The head of a DESCRIBE ends in a name or a path, which is no part of what is refused.
  return notRun(verb.startsWith('DESC') ? withoutLastToken(head) : head);
}

function withoutLastToken(text: string): string {
  const [last] = tokenize(text).slice(-2);
  return text.slice(0, last.start).trimEnd();
}

/** The name in a `TABLE name` that follows the token at a position. */
function tableAfter(tokens: readonly Token[], position: number): string[] | undefined {
  if (tokens[position + 1].keyword !== 'TABLE') return undefined;
  const parts: string[] = [];
  for (let next = position + 2; tokens[next].terminals & Terminal.WORD; next += 2) {
    parts.push(tokens[next].value);
    if (tokens[next + 1].keyword !== '.') return parts;
  }
  return undefined;
}
