import type { FunctionDefinition } from '../definition';

export const sessionFunctions: readonly FunctionDefinition[] = [];
