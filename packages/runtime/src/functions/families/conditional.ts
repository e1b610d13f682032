import type { ScalarImplementations } from '../implementation';

export const conditionalImplementations: ScalarImplementations = {};
