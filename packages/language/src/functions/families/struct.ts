import type { FunctionDefinition } from '../definition';

export const structFunctions: readonly FunctionDefinition[] = [];
