import type { Long } from '@sparkish/language/foundation';

const LEADING_GROUPS = Array.from({ length: 1000 }, (_, value) => String(value));
const LATER_GROUPS = LEADING_GROUPS.map((digits) => digits.padStart(3, '0'));

/**
 * An integer's digits, three at a time. V8's own conversion caches each text, which makes it outlive
 * a quick collection, and treats a number past 2^31, as most generated ids are, as a fraction.
 */
export function integerText(value: Long): string {
  if (typeof value !== 'number' || value < 0) return String(value);
  let text = '';
  let rest = value;
  while (rest >= 1000) {
    // Dividing a 32-bit integer is several times quicker.
    const leading = rest < 2 ** 31 ? ((rest | 0) / 1000) | 0 : Math.floor(rest / 1000);
    text = LATER_GROUPS[(rest - leading * 1000) | 0] + text;
    rest = leading;
  }
  return LEADING_GROUPS[rest | 0] + text;
}
