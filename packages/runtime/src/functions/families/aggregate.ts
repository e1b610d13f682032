import type { AggregateImplementations } from '../implementation';

export const aggregateImplementations: AggregateImplementations = {};
