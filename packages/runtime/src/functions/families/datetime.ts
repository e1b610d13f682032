import type { ScalarImplementations } from '../implementation';

export const datetimeImplementations: ScalarImplementations = {};
