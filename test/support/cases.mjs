// Reads and writes the case files that test/conformance/README.md describes.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const CASES_FOLDER = join(import.meta.dirname, '..', 'conformance');

const endsStatement = (line) => !line.startsWith('--') && line.trimEnd().endsWith(';');

/** The case files of a folder under test/conformance, as `{ file, cases }`. */
export function caseFilesIn(folder) {
  return readdirSync(join(CASES_FOLDER, folder)).map((name) => ({
    file: `${folder}/${name}`,
    cases: parseCases(readFileSync(join(CASES_FOLDER, folder, name), 'utf8')),
  }));
}

/** Each case as `{ name, statements }`, and each statement with the answer recorded for it. */
export function parseCases(text) {
  const cases = [];
  let pending = [];
  let unordered = false;
  for (const line of text.split('\n')) {
    if (line.startsWith('-- case:')) cases.push({ name: line.slice(8).trim(), statements: [] });
    else if (line === '-- unordered') unordered = true;
    else if (line.startsWith('--> ')) addAnswerLine(cases.at(-1).statements.at(-1), line.slice(4));
    else if (!line.startsWith('--')) pending.push(line);

    if (endsStatement(line)) {
      cases.at(-1).statements.push({ sql: pending.join('\n').trim().slice(0, -1), unordered });
      [pending, unordered] = [[], false];
    }
  }
  return cases;
}

function addAnswerLine(statement, line) {
  if (line.startsWith('error ')) statement.error = line.slice(6);
  else if (line.startsWith('columns '))
    Object.assign(statement, { columns: JSON.parse(line.slice(8)), rows: [] });
  else statement.rows.push(JSON.parse(line));
}

/** The file's text with the answers replaced by the reports, one for each statement in turn. */
export function withAnswers(text, reports) {
  const statements = parseCases(text).flatMap((each) => each.statements);
  let next = 0;
  return text
    .split('\n')
    .filter((line) => !line.startsWith('-->'))
    .flatMap((line) =>
      endsStatement(line) ? [line, ...answerLines(statements[next], reports[next++])] : [line],
    )
    .join('\n');
}

function answerLines({ sql, unordered }, { columns, rows, error }) {
  if (error) return [`--> error ${error.class}`];
  if (columns.length === 0 || /^SET\s.*=/is.test(sql)) return [];
  const lines = rows.map((row) => `--> ${JSON.stringify(row)}`);
  return [
    `--> columns ${JSON.stringify(columns.map(columnText))}`,
    ...(unordered ? lines.sort() : lines),
  ];
}

const columnText = ({ name, type }) => `${name} ${type}`;

/** A statement's recorded answer and its report, in a form that is equal if the two agree. */
export function comparable(statement, report) {
  const mainClass = (name) => name?.split('.')[0];
  if (statement.error || report.error || !statement.columns) {
    const actual = statement.error ? mainClass(report.error?.class) : report.error;
    return { expected: { error: mainClass(statement.error) }, actual: { error: actual } };
  }
  const ordered = (rows) =>
    statement.unordered ? rows.map((row) => JSON.stringify(row)).sort() : rows;
  const rows = report.rows.map((row) => row.map((value, at) => respell(value, at, statement)));
  return {
    expected: { columns: statement.columns, rows: ordered(statement.rows) },
    actual: { columns: report.columns.map(columnText), rows: ordered(rows) },
  };
}

const TRANSCENDENTAL =
  /\b(exp|expm1|ln|log\w*|pow|power|cbrt|hypot|a?(sin|cos|tan)h?|atan2|cot|csc|sec)\(/i;

/** Java 17 at times prints a digit more than needed, and its `exp` and the like vary in the last bit. */
function respell(value, position, { sql, columns, rows }) {
  const type = columns[position]?.split(' ').at(-1);
  const recorded = rows.map((row) => row[position]);
  if (!['float', 'double'].includes(type) || value === null || recorded.includes(value))
    return value;
  const numberOf = type === 'float' ? Math.fround : Number;
  const slack = TRANSCENDENTAL.test(sql) ? Math.abs(value) * 2 ** -51 : 0;
  const agrees = (other) =>
    other?.includes('E') === value.includes('E') &&
    (Object.is(numberOf(other), numberOf(value)) || Math.abs(other - value) < slack);
  return recorded.find(agrees) ?? value;
}
