import type { ScalarImplementations } from '../implementation';

export const operatorImplementations: ScalarImplementations = {};
