import { sliceText, type SqlText } from '../source/sql-text';
import type { Cell, CellLanguage } from './extraction';
import { cellOf } from './magics';
import { replaceMatches } from './rewrite';

const HEADER = /^\s*(--|#|\/\/) Databricks notebook source/;
const SEPARATOR = /^(?:--|#|\/\/) COMMAND -{5,}[ \t]*$/gm;
const MAGIC_PREFIX = /^(?:--|#|\/\/) MAGIC ?/gm;
const STARTS_WITH_MAGIC = /^(?:--|#|\/\/) MAGIC\s+%/m;
const TITLE_OR_HEADER = /^(?:--|#|\/\/) (?:DBTITLE \d+,.*|Databricks notebook source)/gm;

const LANGUAGE_BY_COMMENT = new Map<string | undefined, CellLanguage>([
  ['--', 'sql'],
  ['#', 'python'],
]);

export function isDatabricksExport(text: string): boolean {
  return HEADER.test(text);
}

/** The cells of a notebook that was exported as source, where other languages are comments. */
export function databricksCells(file: SqlText): { cells: Cell[]; cellStarts: number[] } {
  const language = LANGUAGE_BY_COMMENT.get(HEADER.exec(file.text)?.[1]) ?? 'other';
  const separators = [...file.text.matchAll(SEPARATOR)];
  const cellStarts = [0, ...separators.map(({ index, 0: line }) => index + line.length)];
  const cells = cellStarts.map((start, index) => {
    const saved = sliceText(file, start, separators[index]?.index ?? file.text.length);
    const code = replaceMatches(saved, TITLE_OR_HEADER, () => '');
    const hasMagic = STARTS_WITH_MAGIC.test(code.text);
    return cellOf(hasMagic ? replaceMatches(code, MAGIC_PREFIX, () => '') : code, language);
  });
  return { cells, cellStarts };
}
