import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench, PATIENCE_MS } from './workbench.mjs';

let editor;
beforeAll(async () => {
  editor = await openWorkbench();
});
afterAll(() => editor?.close());

const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS, interval: 500 });
const resultsText = () => editor.results.locator('body').innerText();
const editorText = async () =>
  (await editor.page.locator('.view-lines').allInnerTexts()).join().replace(/\s/g, ' ');

test('an inline preview shows the ids', async () => {
  await editor.open('ids.sql');
  await eventually(editorText).toContain('4 rows in 2 partitions: 0, 1 │ 8589934592, 8589934593');
  expect(await editor.hover(editor.text('8589934592'), 'partition')).toContain('8589934593');
});

test('hover explains the function', async () => {
  const hover = await editor.hover(editor.text('monotonically_increasing_id'), 'How it is made');
  expect(hover).toContain('33 bits');
});

test('the results view runs again at another parallelism, by keyboard', async () => {
  await editor.dismiss();
  await editor.text('uuid').click();
  await editor.page.keyboard.press('Control+Enter');
  await eventually(resultsText).toContain('8 rows in 2 partitions');
  await editor.results.getByRole('slider').press('ArrowRight');
  await eventually(resultsText).toMatch(/8 rows in 3 partitions[^]*17179869184/);
});

test('the generated code opens beside the query', async () => {
  await editor.open('ids.sql');
  await editor.lens('Generated code').click();
  await eventually(editorText).toContain('function');
});

test('the results view shows markup as text, pages and exports', async () => {
  await editor.open('markup.sql');
  await editor.lens('Run').click();
  await eventually(resultsText).toContain('<img src=x');
  await editor.results.getByRole('button', { name: 'Next' }).click();
  await eventually(resultsText).toContain('101–200 of 250 rows');
  await editor.results.getByRole('button', { name: 'Export CSV' }).click();
  await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await editor.page.getByText('Exported all the rows.').first().waitFor();
  expect(readFileSync(join(editor.folder, 'result.csv'), 'utf8').trim().split('\n')).toHaveLength(
    251,
  );
});

test('Shake shows two layouts side by side', async () => {
  await editor.open('ids.sql');
  await editor.lens('Shake').click();
  await eventually(() => editor.results.locator('.sides table').count()).toBe(2);
  expect(await editor.results.locator('.changed').allInnerTexts()).toContain('row_id');
});

test('a warning goes away with its quick fix', async () => {
  await editor.open('keys.sparksql');
  const squiggles = editor.page.locator('.squiggly-warning, .squiggly-error');
  await squiggles.first().waitFor();
  await editor.text('CAST').click();
  await editor.page.keyboard.press('Control+.');
  await editor.page.locator('.action-widget').getByText('BIGINT').waitFor();
  await editor.page.keyboard.press('Enter');
  await eventually(editorText).toContain('CAST(row_id AS BIGINT)');
  await eventually(() => squiggles.count()).toBe(0);
});
