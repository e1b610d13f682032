import type { ScalarImplementations } from '../implementation';

export const arrayImplementations: ScalarImplementations = {};
