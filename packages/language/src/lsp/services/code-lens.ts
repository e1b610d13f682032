import type { LangiumDocument } from 'langium';
import type { CodeLensProvider } from 'langium/lsp';
import type { CodeLens } from 'vscode-languageserver';
import { plansOf, type ScriptStatement } from '../../lint/script';
import { runnableText } from '../document/runnable';
import type { Scripts } from '../document/scripts';
import type { EditorHost } from '../host';

const RUN = { title: '$(play) Run', command: 'sparkish.run' };

const INSPECTIONS = [
  { title: 'Plan', command: 'sparkish.plan' },
  { title: 'Generated code', command: 'sparkish.code' },
  { title: 'Shake', command: 'sparkish.shake' },
];

/** Each command takes the file's URI and a position in the statement. */
export class SqlCodeLens implements CodeLensProvider {
  constructor(
    private readonly scripts: Scripts,
    private readonly host: EditorHost,
  ) {}

  async provideCodeLens(document: LangiumDocument): Promise<CodeLens[]> {
    if (!this.host.runsStatements()) return [];
    const script = await this.scripts.linted(document.textDocument);
    return (
      script.statements
        .filter((statement) => runnableText(script, statement) !== undefined)
        // A lens that went away with each typing slip would make the lines jump.
        .filter(
          ({ parsed }) => parsed.ast ?? /^(?:select|with|create|insert)\b/i.test(parsed.sql.text),
        )
        .flatMap((statement) => {
          const range = script.rangeOf({ start: statement.span.start, end: statement.span.start });
          const commands = hasPlan(statement) ? [RUN, ...INSPECTIONS] : [RUN];
          const args = [script.document.uri, range.start];
          return commands.map((command) => ({ range, command: { ...command, arguments: args } }));
        })
    );
  }
}

function hasPlan({ analyzed }: ScriptStatement): boolean {
  return !analyzed || (analyzed.kind !== 'explain' && plansOf(analyzed).length > 0);
}
