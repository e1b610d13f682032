// The `sparkish` command. It runs a bundle from V8's code cache, which saves compiling it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { codeCacheOf } from './process/code-cache';

const NAME = process.argv[2] === 'lint' ? 'lint' : 'main';
const BUNDLE = join(__dirname, `${NAME}.cjs`);

const source = readFileSync(BUNDLE);
const cache = codeCacheOf(source, join(__dirname, `${NAME}.cache`));
// The build leaves only ASCII in it, which is quickest to decode.
const script = new Script(
  `(function (require, __dirname, __filename) {${source.toString('latin1')}\n})`,
  {
    filename: BUNDLE,
    cachedData: cache?.data,
  },
);

// The cache is made at the end, so that it holds the functions that the command called.
process.on('exit', (status) => {
  if (status <= 1) cache?.saveIfNeeded(script);
});

// With nothing left to do, leaving at once saves the time that Node takes to free its heap.
process.on('beforeExit', () => process.exit());

const main = script.runInThisContext() as (
  load: NodeJS.Require,
  folder: string,
  file: string,
) => void;
main(require, __dirname, BUNDLE);
