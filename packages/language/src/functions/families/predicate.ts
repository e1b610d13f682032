import type { FunctionDefinition } from '../definition';

export const predicateFunctions: readonly FunctionDefinition[] = [];
