import type { ScalarImplementations } from '../implementation';

export const mapImplementations: ScalarImplementations = {};
