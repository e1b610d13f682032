import { EventEmitter, Uri, ViewColumn, window, workspace, type ExtensionContext } from 'vscode';

const SCHEME = 'sparkish';

// The extension of each name picks its highlighting.
const NAMES = { plan: 'Plan.txt', code: 'Generated code.js' };

/** Shows plans and generated code as read-only documents. */
export class Listings {
  private readonly texts = new Map<string, string>();
  private readonly changes = new EventEmitter<Uri>();

  constructor(context: ExtensionContext) {
    context.subscriptions.push(
      workspace.registerTextDocumentContentProvider(SCHEME, {
        onDidChange: this.changes.event,
        provideTextDocumentContent: ({ path }) => this.texts.get(path) ?? '',
      }),
    );
  }

  async open(kind: keyof typeof NAMES, text: string): Promise<void> {
    const uri = Uri.from({ scheme: SCHEME, path: `/${NAMES[kind]}` });
    this.texts.set(uri.path, text);
    this.changes.fire(uri);
    await window.showTextDocument(uri, { viewColumn: ViewColumn.Beside, preserveFocus: true });
  }
}
