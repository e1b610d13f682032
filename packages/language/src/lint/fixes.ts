import type { Fix } from './finding';

/** The text with the fixes made. Of two that overlap, the later is left for another pass. */
export function applyFixes(text: string, fixes: readonly Fix[]): { text: string; applied: number } {
  const parts: string[] = [];
  let copied = 0;
  let lastStart = -1;
  for (const { span, text: replacement } of [...fixes].sort(
    (left, right) => left.span.start - right.span.start,
  )) {
    if (span.start < copied || span.start === lastStart) continue;
    parts.push(text.slice(copied, span.start) + replacement);
    [lastStart, copied] = [span.start, span.end];
  }
  return { text: parts.join('') + text.slice(copied), applied: parts.length };
}
