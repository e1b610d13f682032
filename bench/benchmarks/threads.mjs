import { agree, runScript, withEngine } from '../engines/engine.mjs';
import { median } from '../measure.mjs';
import {
  megabytes,
  printTable,
  printTarget,
  requireAgreement,
  seconds,
  times,
} from '../report.mjs';
import { KERNELS } from './kernels.mjs';

export async function threads() {
  const uuids = KERNELS.find(({ name }) => name === 'uuids');
  const measure = (run) => median(5, () => runScript(run, uuids.statements));
  const runs = [await withEngine('Sparkish', measure, 1), await withEngine('Sparkish', measure, 2)];
  printTable([
    ['Threads', 'uuids', 'Peak memory'],
    ...runs.map(({ result, bytes }, at) => [
      `${at + 1}`,
      seconds(result.seconds),
      megabytes(bytes),
    ]),
  ]);
  const speedUp = runs[0].result.seconds / runs[1].result.seconds;
  requireAgreement(
    "Spark's answer on both",
    runs.every(({ result }) => agree(result, uuids)),
  );
  printTarget(`1.6 times as fast on two threads (${times(speedUp)})`, speedUp >= 1.6);
}
