import type { FunctionDefinition } from '../definition';

export const mathFunctions: readonly FunctionDefinition[] = [];
