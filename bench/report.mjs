export const seconds = (value) => `${value.toFixed(value < 10 ? 2 : 1)} s`;
export const megabytes = (bytes) => (bytes > 0 ? `${Math.round(bytes / 1e6)} MB` : 'unknown');
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Prints a Markdown table whose first row is its header. */
export function printTable([header, ...rows]) {
  const widths = header.map((_, at) => Math.max(...[header, ...rows].map((row) => row[at].length)));
  for (const row of [header, widths.map((width) => '-'.repeat(width)), ...rows]) {
    console.log(`| ${row.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`);
  }
  console.log();
}

export function printTarget(description, isMet) {
  console.log(`- ${isMet ? 'Met' : 'MISSED'}: ${description}`);
}

/** A missed target is only reported, but a wrong answer fails the run. */
export function requireAgreement(description, agrees) {
  printTarget(description, agrees);
  if (!agrees) process.exitCode = 1;
}
