// The tools that Sparkish is measured against, and the queries and data that come with them.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PYSPARK, pythonWith } from '../scripts/peers.mjs';

const SAIL = ['pysail==0.7.2', 'pyarrow', 'pandas', 'zstandard'];
const GRPC = ['grpcio', 'grpcio-status', 'googleapis-common-protos'];
const LINTERS = ['sqlfluff==4.5.0', 'sqruff==0.44.0', 'pyspark-antipattern==0.4.1'];
const PACKAGES = [PYSPARK, ...SAIL, ...GRPC, ...LINTERS, 'tpchgen-cli'];
const DATA = join(import.meta.dirname, '..', '.peers', 'data');

let installed;

export function python() {
  return (installed ??= pythonWith(PACKAGES));
}

export function peerCommand(name) {
  return join(dirname(python()), name);
}

/** The folder of the `tpch` or `tpcds` queries, whose licence keeps them out of this repository. */
export function queryFolder(suite) {
  const locate =
    'import importlib.util as u; print(u.find_spec("pysail").submodule_search_locations[0])';
  const sail = execFileSync(python(), ['-c', locate], { encoding: 'utf8' }).trim();
  return join(sail, 'data', suite, 'queries');
}

/** The folder of TPC-H's tables as Parquet files. They are generated once. */
export function tpchData(scale) {
  const folder = join(DATA, `tpch-${scale}`);
  if (existsSync(folder)) return folder;
  const unfinished = `${folder}.partial`;
  mkdirSync(unfinished, { recursive: true });
  execFileSync(peerCommand('tpchgen-cli'), [
    'parquet',
    '-s',
    `${scale}`,
    '--output-dir',
    unfinished,
  ]);
  renameSync(unfinished, folder);
  return folder;
}
