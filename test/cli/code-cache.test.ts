import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT } from '../support/cli';

/** Tells on standard error what V8 was given. */
const SPY = `const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    process.stderr.write(!options.cachedData ? 'none' : this.cachedDataRejected ? 'rejected' : 'used');
  }
};`;

const OTHER_NODE = "Object.defineProperty(process.versions, 'node', { value: '20.0.0' });";

/** A copy of the command without a packaged cache, and a home of its own. */
function install() {
  const home = folderWith({ 'spy.cjs': SPY, 'other-node.cjs': OTHER_NODE, 'tmp/keep': '' });
  for (const name of ['cli.cjs', 'main.cjs', 'lint.cjs'])
    fs.cpSync(join(ROOT, 'dist', name), join(home, name));
  const folder = join(home, 'caches', 'sparkish');
  const start = (env = {}, flags = [], command = ['--version']) => {
    const args = ['-r', './spy.cjs', ...flags, 'cli.cjs', ...command];
    const { status, stderr } = spawnSync(process.execPath, args, {
      cwd: home,
      encoding: 'utf8',
      env: { XDG_CACHE_HOME: join(home, 'caches'), TMPDIR: join(home, 'tmp'), ...env },
    });
    expect(status).toBe(0);
    return stderr;
  };
  return { home, folder, start, cacheFile: () => join(folder, fs.readdirSync(folder)[0]) };
}

test('the first start makes a private cache, and the next uses it', () => {
  const { folder, start, cacheFile } = install();
  expect([start(), start()]).toEqual(['none', 'used']);
  expect([folder, cacheFile()].map((path) => fs.statSync(path).mode & 0o777)).toEqual([
    0o700, 0o600,
  ]);
  expect(start({ NODE_DISABLE_COMPILE_CACHE: '1' })).toBe('none');
});

test('lint, which changes the flags of V8, saves a cache that its next start can use', () => {
  const { start } = install();
  const lint = () => start({}, [], ['lint', '--format', 'json', 'tmp']);
  expect([lint(), lint()]).toEqual(['none', 'used']);
});

test('the packaged cache serves only the Node that made it', () => {
  const { start } = install();
  start({ SPARKISH_WRITE_CODE_CACHE: '1' });
  const other = () => start({}, ['-r', './other-node.cjs']);
  expect([start(), other(), other()]).toEqual(['used', 'none', 'used']);
});

test('a changed bundle of the same length gets a new cache', () => {
  const { home, start } = install();
  fs.appendFileSync(join(home, 'main.cjs'), '//a');
  start();
  const bundle = fs.readFileSync(join(home, 'main.cjs'), 'utf8');
  fs.writeFileSync(join(home, 'main.cjs'), `${bundle.slice(0, -1)}b`);
  expect(start()).toBe('none');
});

test.each([
  ['damaged', (file) => fs.writeFileSync(file, fs.readFileSync(file).fill(7, 5000, 6000))],
  ['cut short', (file) => fs.truncateSync(file, 5000)],
  ['open to others', (file) => fs.chmodSync(file, 0o666)],
])('a cache that is %s is made again', (_, spoil) => {
  const { start, cacheFile } = install();
  start();
  spoil(cacheFile());
  expect([start(), start()]).toEqual(['none', 'used']);
});

test('a folder that others can write is passed over for a temporary one', () => {
  const { folder, start } = install();
  fs.mkdirSync(folder, { recursive: true });
  fs.chmodSync(folder, 0o777);
  expect([start(), start(), fs.readdirSync(folder)]).toEqual(['none', 'used', []]);
});

test('the command runs with nowhere to keep a cache', () => {
  const { home, start } = install();
  const nowhere = { XDG_CACHE_HOME: join(home, 'spy.cjs'), TMPDIR: join(home, 'spy.cjs') };
  expect([start(nowhere), start(nowhere)]).toEqual(['none', 'none']);
});
