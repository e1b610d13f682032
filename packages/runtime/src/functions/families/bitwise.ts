import type { ScalarImplementations } from '../implementation';

export const bitwiseImplementations: ScalarImplementations = {};
