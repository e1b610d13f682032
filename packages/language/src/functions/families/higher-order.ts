import type { FunctionDefinition } from '../definition';

export const higherOrderFunctions: readonly FunctionDefinition[] = [];
