import type { ScalarImplementations } from '../implementation';

export const jsonImplementations: ScalarImplementations = {};
