// Lints a PySpark project beside pyspark-antipattern, which is written in Rust and reads each file alone.
import { LINT_STATUSES, lintWithSparkish } from '../corpus.mjs';
import { measureCommand, medians } from '../measure.mjs';
import { peerCommand } from '../peers.mjs';
import { printTarget, requireAgreement, times } from '../report.mjs';
import { printRuns } from './lint.mjs';

export async function pysparkLint(folder) {
  const peer = peerCommand('pyspark-antipattern');
  const options = { cwd: folder, statuses: LINT_STATUSES };
  const runs = await medians(5, {
    'Sparkish, all rules': () => lintWithSparkish(folder),
    'pyspark-antipattern': () => measureCommand(peer, ['check', '.'], options),
  });
  const { files, failures } = JSON.parse(runs['Sparkish, all rules'].output);
  const [ours, theirs] = printRuns(`${files} files`, runs);
  requireAgreement('every file is linted', files > 0 && failures.length === 0);
  printTarget(
    `at most 5 times the time of pyspark-antipattern (${times(ours.seconds / theirs.seconds)})`,
    ours.seconds <= 5 * theirs.seconds,
  );
}
