import fc from 'fast-check';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { snappyUncompress } from 'hyparquet/src/snappy.js';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, folderWith, runCli } from '../../../../../test/support/cli';
import { query } from '../../../../../test/support/sql';
import { readHybrid } from '../../../src/engine/files/parquet/encodings';
import { unpackSnappy } from '../../../src/engine/files/parquet/snappy';

const RUNS = { seed: 7, numRuns: 200 };

/** Short runs that repeat make every kind of copy that the compressor knows. */
const repetitive = fc
  .array(fc.tuple(fc.uint8Array({ maxLength: 300, size: 'max' }), fc.nat(12), fc.nat(40)))
  .map((parts) =>
    Buffer.concat(
      parts.flatMap(([bytes, period, count]) => [
        bytes,
        ...new Array(count).fill(bytes.subarray(0, period)),
      ]),
    ),
  );

test('Snappy blocks unpack to what was packed', () => {
  const property = fc.property(repetitive, (bytes) => {
    expect(unpackSnappy(Buffer.from(snappyCompress(bytes)), bytes.length)).toEqual(bytes);
  });
  fc.assert(property, RUNS);
});

test('a Snappy copy may give its distance in four bytes', () => {
  const literal = [(3 - 1) << 2, ...Buffer.from('abc')];
  const copy = [((7 - 1) << 2) | 3, 3, 0, 0, 0];
  expect(unpackSnappy(Buffer.from([10, ...literal, ...copy]), 10).toString()).toBe('abcabcabca');
});

test('a damaged Snappy block is refused, or read as hyparquet reads it', () => {
  const changing = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 8, maxLength: 16 });
  let refusals = 0;
  const property = fc.property(repetitive, changing, (bytes, changes) => {
    fc.pre(bytes.length > 0);
    const packed = Buffer.from(snappyCompress(bytes));
    for (const [at, byte] of changes) packed[2 + (at % (packed.length - 2))] = byte;
    let unpacked;
    try {
      unpacked = unpackSnappy(packed, bytes.length);
    } catch (error) {
      refusals++;
      return void expect(error).toBeInstanceOf(RangeError);
    }
    const expected = Buffer.alloc(bytes.length);
    snappyUncompress(packed, expected);
    expect(unpacked).toEqual(expected);
  });
  fc.assert(property, RUNS);
  expect(refusals).toBeGreaterThan(20);
});

test('packed bits of every width are read back', () => {
  const words = fc.array(fc.integer(), { minLength: 1, maxLength: 500, size: 'max' });
  const property = fc.property(fc.integer({ min: 1, max: 31 }), words, (width, numbers) => {
    const values = numbers.map((number) => number >>> (32 - width));
    const groups = Math.ceil(values.length / 8);
    const bits = values.reduceRight((all, value) => (all << BigInt(width)) | BigInt(value), 0n);
    const packed = Buffer.from(
      bits.toString(16).padStart(2 * groups * width, '0'),
      'hex',
    ).reverse();
    const run = Buffer.concat([Buffer.of(2 * groups + 1), packed]);
    expect([...readHybrid(run, width, values.length)]).toEqual(values);
  });
  fc.assert(property, RUNS);
});

// Once any buffer is detached, V8 checks for that at every use of a typed array.
test('reading Parquet on threads detaches no buffer', () => {
  const detaches = (...args) =>
    spawnSync(process.execPath, ['--trace-protector-invalidation', ...args], { encoding: 'utf8' })
      .stdout;
  const mark = 'ArrayBufferDetaching';
  expect(detaches('-e', 'new WebAssembly.Memory({ initial: 1 }).grow(1)')).toContain(mark);

  const file = join(folderWith(), 'ids.parquet');
  runCli(['run', '-o', file, '-e', 'SELECT id, uuid(1) AS u FROM range(50000)']);
  const output = detaches(
    ...[CLI, 'run', '--conf', 'sparkish.check.threads=always', '--table', `t=${file}`],
    ...['-e', 'SELECT count(DISTINCT u) FROM t'],
  );
  expect(output).toContain('50000');
  expect(output).not.toContain(mark);
});

test('no row group shows through the next, whose memory may be the same', async () => {
  const file = join(folderWith(), 'groups.parquet');
  // Only the first of its three row groups has NULLs and integers beyond 2^53.
  const rows = `SELECT id, IF(id < 99, IF(id % 2 = 0, NULL, id << 56), id % 1000) AS n,
    IF(id < 50, NULL, string(id DIV 100)) AS s FROM range(0, 300000, 1, 1)`;
  runCli(['run', '-o', file, '-e', rows]);
  const checksums = (table) =>
    Promise.all(
      [
        `SELECT * FROM ${table} WHERE id % 3 > 0`,
        `SELECT /*+ REPARTITION(2, id) */ * FROM ${table}`,
        `SELECT /*+ REPARTITION(2, id) */ *, id + 1 FROM ${table}`,
      ].map(async (sql) => (await query(`SELECT sum(hash(*)) FROM (${sql})`)).rows),
    );
  expect(await checksums(`parquet.\`${file}\``)).toEqual(await checksums(`(${rows})`));
});
