// Installs real Spark, and the other tools that we compare ourselves with, into .peers/.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

export const PYSPARK = 'pyspark==4.1.4';

const ENVIRONMENT = join(import.meta.dirname, '..', '.peers');

/** The path of a Python that has the packages. SPARKISH_PYTHON names one that already does. */
export function pythonWith(packages) {
  if (process.env.SPARKISH_PYTHON) return process.env.SPARKISH_PYTHON;
  const python = join(ENVIRONMENT, 'bin', 'python');
  const toStandardError = { stdio: ['ignore', 2, 2] };
  if (!existsSync(python)) execFileSync('python3', ['-m', 'venv', ENVIRONMENT], toStandardError);
  const install = ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', ...packages];
  execFileSync(python, install, toStandardError);
  return python;
}

/** The folder of the pyspark package, which holds all of Spark. */
export function sparkHome() {
  if (spawnSync('javac', ['-version']).status !== 0) {
    throw new Error('Real Spark needs a JDK, version 17 or 21, on the PATH.');
  }
  const locate =
    'import importlib.util as u; print(u.find_spec("pyspark").submodule_search_locations[0])';
  return execFileSync(pythonWith([PYSPARK]), ['-c', locate], { encoding: 'utf8' }).trim();
}
