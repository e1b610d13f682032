import type { ScalarImplementations } from '../implementation';

export const mathImplementations: ScalarImplementations = {};
