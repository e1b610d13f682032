import type { ScalarImplementations } from '../implementation';

export const sessionImplementations: ScalarImplementations = {};
