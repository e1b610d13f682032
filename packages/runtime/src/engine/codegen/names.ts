const JAVASCRIPT_WORDS = `arguments await break case catch class const continue debugger default
  delete do else enum eval export extends false finally for function if implements import in
  instanceof interface let new null package private protected public return static super switch
  this throw true try typeof undefined var void while with yield Array BigInt Infinity Map Math NaN
  Number Object Set String`;

/** The parameters and variables that every generated function may have. */
const FIXED_NAMES = `references state partitionIndex task sink builtSides batch firstRow endRow
  row budget error`;

const RESERVED = new Set(`${JAVASCRIPT_WORDS} ${FIXED_NAMES}`.split(/\s+/));

/** Hands out identifiers that are distinct within one generated function. */
export class Names {
  private readonly used = new Set<string>();
  private readonly lastSuffixes = new Map<string, number>();

  /**
   * Returns the hint the first time that it is used, and after that the hint with a number added.
   */
  fresh(hint: string): string {
    const stem = /^[a-z]\w*$/i.test(hint) ? hint : 'operator';
    let suffix = this.lastSuffixes.get(stem) ?? 1;
    let name = stem;
    while (this.used.has(name) || RESERVED.has(name)) name = `${stem}${++suffix}`;
    this.lastSuffixes.set(stem, suffix);
    this.used.add(name);
    return name;
  }
}
