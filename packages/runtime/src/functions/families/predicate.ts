import type { ScalarImplementations } from '../implementation';

export const predicateImplementations: ScalarImplementations = {};
