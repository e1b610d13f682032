import type { ScalarImplementations } from '../implementation';

export const stringImplementations: ScalarImplementations = {};
