import type { Severity } from './finding';

export interface Rule {
  readonly name: string;
  readonly severity: Severity;
  readonly summary: string;
}
