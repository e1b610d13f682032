import type { ScalarImplementations } from '../implementation';

export const structImplementations: ScalarImplementations = {};
