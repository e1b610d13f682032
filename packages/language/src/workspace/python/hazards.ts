import { CATALOGUE } from '../../model/functions/catalogue';

const namesOf = (has: (entry: (typeof CATALOGUE)[number]) => unknown): string =>
  CATALOGUE.filter(has)
    .flatMap(({ name, aliases = [] }) => [name, ...aliases])
    .join('|');

/** A volatile call or a random value of Python's. The longer names may be imported under others. */
const VOLATILE = new RegExp(
  String.raw`\b(?<!random\.)(?:${namesOf(({ dependsOn }) => dependsOn)})(?:\s*\(|\s+as\s)`,
  'i',
);
const PYTHON_DRAW = /\buuid[1467]\b|\b(?:random|secrets)\.\w|from\s+random\s/;
const TAKES_DRAW = /\b(?:lit|fill|fillna)\s*\(|udf/;
const SORTS = /\.(?:orderBy|sort)\s*\(|order\s+by/i;
const NEEDS_ORDER = new RegExp(
  String.raw`\b(?:${namesOf(({ orderUse }) => orderUse)}|drop_?duplicates)\s*\(\s*[^\s)]`,
  'i',
);

const CALLS_BY_NAME = /call_function/;

/** Whether a text may hold something that the rules follow. It errs towards yes. */
export function holdsHazard(text: string): boolean {
  return showsHazard((pattern) => pattern.test(text));
}

/** The same for several texts. @param has Tells whether any of them has a pattern. */
export function showsHazard(has: (pattern: RegExp) => boolean): boolean {
  return (
    has(VOLATILE) ||
    has(CALLS_BY_NAME) ||
    (has(PYTHON_DRAW) && has(TAKES_DRAW)) ||
    (has(SORTS) && has(NEEDS_ORDER))
  );
}
