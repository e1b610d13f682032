import type { FunctionDefinition } from '../definition';

export const volatileFunctions: readonly FunctionDefinition[] = [];
