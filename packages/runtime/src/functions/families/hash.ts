import type { ScalarImplementations } from '../implementation';

export const hashImplementations: ScalarImplementations = {};
