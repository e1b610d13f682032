import type { ScalarImplementations } from '../implementation';

export const volatileImplementations: ScalarImplementations = {};
