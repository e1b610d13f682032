import { startServer } from '@sparkish/runtime/lsp/server';

startServer();
