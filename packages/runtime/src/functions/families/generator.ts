import type { ScalarImplementations } from '../implementation';

export const generatorImplementations: ScalarImplementations = {};
