import { agree, runScript, startEngine } from '../engines/engine.mjs';
import { medians } from '../measure.mjs';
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
  const engines = [startEngine('Sparkish', 1), startEngine('Sparkish', 2)];
  const runs = await inTurns(engines, uuids).finally(() =>
    Promise.all(engines.map(({ stop }) => stop())),
  );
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

async function inTurns([one, two], { statements }) {
  const results = await medians(9, {
    one: () => runScript(one.run, statements),
    two: () => runScript(two.run, statements),
  });
  return [
    { result: results.one, bytes: one.peakBytes() },
    { result: results.two, bytes: two.peakBytes() },
  ];
}
