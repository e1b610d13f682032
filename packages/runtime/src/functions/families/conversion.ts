import type { ScalarImplementations } from '../implementation';

export const conversionImplementations: ScalarImplementations = {};
