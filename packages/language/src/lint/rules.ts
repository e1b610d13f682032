import type { Rule } from './rule';

export const RULES: readonly Rule[] = [];

export function findRule(name: string): Rule | undefined {
  return RULES.find((rule) => rule.name === name);
}
