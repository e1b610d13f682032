import type { FunctionDefinition } from '../definition';

export const stringFunctions: readonly FunctionDefinition[] = [];
