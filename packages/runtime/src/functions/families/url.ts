import type { ScalarImplementations } from '../implementation';

export const urlImplementations: ScalarImplementations = {};
