import type { CatalogueEntry } from '@sparkish/language/functions/catalogue';

/** The parameters, by their names in the signatures, that PySpark too reads as text. */
const TEXT_PARAMETERS = new Set([
  'charset',
  'delimiter',
  'field',
  'format',
  'fromZone',
  'padding',
  'path',
  'pattern',
  'regex',
  'replacement',
  'schema',
  'separator',
  'template',
  'toZone',
  'unit',
  'weekday',
  'zone',
]);

/** Whether a string given at a position is text, rather than the name of a column. */
export function isTextParameter({ signature }: CatalogueEntry, position: number): boolean {
  const names = signature
    .slice(signature.indexOf('(') + 1)
    .split(',')
    .flatMap((part) => /\w+/.exec(part) ?? []);
  return TEXT_PARAMETERS.has(names[Math.min(position, names.length - 1)]);
}
