import type { ScalarImplementations } from '../implementation';

export const higherOrderImplementations: ScalarImplementations = {};
