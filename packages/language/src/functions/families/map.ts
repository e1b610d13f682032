import type { FunctionDefinition } from '../definition';

export const mapFunctions: readonly FunctionDefinition[] = [];
