import { Uri, ViewColumn, window, type Webview, type WebviewPanel } from 'vscode';
import type { ViewRequest, ViewState } from './view-messages';

/** The one panel in which results appear, made when it is first needed. */
export class ResultsPanel {
  private panel?: WebviewPanel;
  private state?: ViewState;

  constructor(
    private readonly extensionUri: Uri,
    private readonly serve: (request: ViewRequest) => void,
  ) {}

  show(state: ViewState): void {
    this.state = state;
    if (!this.panel && state.kind === 'running') this.panel = this.create();
    if (this.panel?.visible === false && state.kind === 'running')
      this.panel.reveal(undefined, true);
    void this.panel?.webview.postMessage(state);
  }

  private create(): WebviewPanel {
    const assets = Uri.joinPath(this.extensionUri, 'webview');
    const panel = window.createWebviewPanel(
      'sparkish.results',
      'Sparkish results',
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableFindWidget: true, localResourceRoots: [assets] },
    );
    panel.webview.onDidReceiveMessage((request: ViewRequest | 'ready') => {
      // The page loads anew each time that it comes back into view.
      if (request === 'ready') void panel.webview.postMessage(this.state);
      else this.serve(request);
    });
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.serve({ kind: 'stop' });
    });
    panel.webview.html = pageFor(panel.webview, assets);
    return panel;
  }
}

/** No data is ever part of the page's source: it arrives by message, and is set as text. */
function pageFor(webview: Webview, assets: Uri): string {
  const address = (name: string): string =>
    webview.asWebviewUri(Uri.joinPath(assets, name)).toString();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Sparkish results</title>
    <link rel="stylesheet" href="${address('style.css')}">
  </head>
  <body><script src="${address('main.js')}"></script></body>
</html>`;
}
