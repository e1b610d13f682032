import type { FunctionDefinition } from '../definition';

export const hashFunctions: readonly FunctionDefinition[] = [];
