// Our parser must give Lezer's tree for all that it takes, and take nothing in which Lezer sees a mistake.
import { wholeText } from '@sparkish/language/foundation';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePlain, respelled } from '../../packages/language/src/workspace/python/parser/parse';
import { parseTolerantly } from '../../packages/language/src/workspace/python/parser/tolerant';
import { labelledCases } from './support';

const FORMS = [
  'x = a * b @ c ** -d ** e / f // g % h | i << 1 & ~j ^ k >> 2 - l',
  'x = not a and b or c is not d < e in f not in g if h else lambda : 1',
  'f(a, *b, c=1, d:=2, **e)(x for x in y if x if z for w, in v).print.None[1:2, ::3, :, a]',
  'x = (), (a,), (a), (*a, b), (y := 1), [], [*a, b], [a async for a in b], {}, {a}, {*a, b}',
  'x = {a: b, **c}, {a: b for a in c}, {a for a in b}, ..., None, True, lambda a, b=1, *c, **d: a',
  'x = 0x1F, 0b1, 0o7, 1_000, 1.5e-3, .5j, 1., 2if a else 3',
  String.raw`x = 'a\'' "b" r'\'' b"\n" Rb'c' u'' """d"e""" '\N{DASH}' '''f
g'''`,
  String.raw`x = f"a{b}{{c}}{d=}{e!r:>{w}.2f}{f['g']}\N{DASH}{h:}" rf'\d{i}' f'''{j,
k}'''`,
  'a: int\nb: List[int] = c = 1\nd += 1, 2\n*e, f = g; h;\ndel a, b[0]\nassert a, "b"\nglobal a, b',
  'import a.b as c, d\nfrom . import *\nfrom ...a.b import (c as d, e,)\nprint "old"\nprint("new")',
  '@a.b\n@c(1)\nasync def f(a, /, b: int = 1, *c: int, d, **e) -> int:\n  x = yield a\n  yield from b\n  return await c, *d',
  'class A(B, metaclass=C):\n\t"""Doc."""\n\tdef f(*, a): pass\n\n  # note\n\tclass D: x = 1; y = 2\n',
  'if a:\n  b\nelif c := d:\n  if e: f\nelse:\n  g # note\n# note\nwhile a: break\nelse: continue\n',
  'for a, *b in c, d:\n  with e as f, g:\n    raise\nelse:\n  raise A from b\n  ',
  'try:\n  a\nexcept* A as b:\n  c\nexcept A, b: c\nexcept:\n  d\nelse:\n  e\nfinally:\n  f\n',
  'with (a as b,\n      c as d):\n  x = a \\\n    .b( # note\n\n  c)\nmatch = type(größe)\n',
];

const PIECES = [
  ...'()[]{},:;=.*@-#\\\'"!',
  ...['\n', '\r\n', '\n  ', ' ', '\t', '**', ':=', '->', '"""', 'f"', '1', 'x'],
  ...' if , else , for , in , not , is , as , lambda , yield , await , async ,print'.split(','),
];

const PROGRAMS = labelledCases().flatMap(({ files }) =>
  Object.entries(files).flatMap(([name, text]) => (name.endsWith('.py') ? text : [])),
);

const outline = ({ name, from, to, parts }) => `${name}:${from}-${to}(${parts.map(outline)})`;
const shown = ({ root, comments, error }) => ({ tree: outline(root), comments, at: error?.from });

/** Checks the tree if our parser takes the text, and tells whether it does. */
function isTaken(written) {
  const [text, code] = [respelled(written), wholeText('job.py', written)];
  const ours = parsePlain(text, code);
  if (ours) expect(shown(ours), written).toEqual(shown(parseTolerantly(text, code)));
  return ours !== undefined;
}

test.each(FORMS)('%j', (form) => {
  expect([form, form.replaceAll('\n', '\r\n')].map(isTaken)).toEqual([true, true]);
});

test('nearly all the Python of the lint cases is taken', () => {
  expect(PROGRAMS.filter(isTaken).length).toBeGreaterThan(0.9 * PROGRAMS.length);
});

test.each([
  'x = (1',
  'if a:\n  b\n    c',
  "x = 'a\n'",
  'match x:\n  case 1: pass',
  `x = ${'('.repeat(50_000)}1${')'.repeat(50_000)}`,
])('what it does not take is left to Lezer (%#)', (text) => {
  expect(parsePlain(text, wholeText('job.py', text))).toBeUndefined();
});

test('damaged code is refused, or gives the same tree', () => {
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...PIECES));
  const damaged = fc
    .tuple(fc.constantFrom(...FORMS), fc.array(edit, { minLength: 1, maxLength: 2 }))
    .map(([form, edits]) =>
      edits.reduce((text, [place, removed, added]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + added + text.slice(at + removed);
      }, form),
    );
  const numRuns = 5000;
  const taken = fc.sample(damaged, { seed: 1, numRuns, unbiased: true }).filter(isTaken);
  expect(taken.length / numRuns).toBeGreaterThan(0.1);
  expect(taken.length / numRuns).toBeLessThan(0.9);
});
