import type { ScalarImplementations } from '../implementation';

export const csvImplementations: ScalarImplementations = {};
