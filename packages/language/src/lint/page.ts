import type { Example, Rule } from './rule';

/** A rule's page in Markdown, for `sparkish doc`, the editor and docs/rules. */
export function rulePage({ name, severity, summary, explanation, bad, good }: Rule): string {
  const parts = [
    `# ${name}`,
    `${summary} Default level: ${severity}.`,
    explanation,
    '## Reported',
    exampleText(bad),
    '## Instead',
    exampleText(good),
  ];
  return `${parts.join('\n\n')}\n`;
}

function exampleText({ sql, result }: Example): string {
  const outcome = result.startsWith('error ')
    ? `This fails with \`${result.slice('error '.length)}\`.`
    : markdownTable(result.split('\n').map((line) => line.split(' | ')));
  return `\`\`\`sql\n${sql}\n\`\`\`\n\n${outcome}`;
}

/** The first row is the heading. Columns are padded, so that it reads well in a terminal too. */
export function markdownTable([heading, ...rows]: readonly (readonly string[])[]): string {
  const widths = heading.map((name, column) =>
    Math.max(3, name.length, ...rows.map((row) => row[column].length)),
  );
  const rule = widths.map((width) => '-'.repeat(width));
  return [heading, rule, ...rows]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
