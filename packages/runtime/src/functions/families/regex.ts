import type { ScalarImplementations } from '../implementation';

export const regexImplementations: ScalarImplementations = {};
