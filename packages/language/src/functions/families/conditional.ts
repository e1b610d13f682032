import type { FunctionDefinition } from '../definition';

export const conditionalFunctions: readonly FunctionDefinition[] = [];
