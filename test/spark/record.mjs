// npm run record -- FILE...: runs case files on real Spark and rewrites their answers in place.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseCases, withAnswers } from '../support/cases.mjs';
import { startOracle } from './oracle.mjs';

const files = process.argv.slice(2);
if (files.length === 0) {
  console.error('Name the case files to record: npm run record -- test/conformance/sql/joins.sql');
  process.exit(2);
}

const spark = startOracle();
try {
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    const reports = [];
    for (const { statements } of parseCases(text)) {
      reports.push(...(await spark.run(statements.map(({ sql }) => sql))));
    }
    writeFileSync(file, withAnswers(text, reports));
    console.log(`${file}: recorded ${reports.length} statements`);
  }
} finally {
  await spark.stop();
}
