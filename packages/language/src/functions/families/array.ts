import type { FunctionDefinition } from '../definition';

export const arrayFunctions: readonly FunctionDefinition[] = [];
