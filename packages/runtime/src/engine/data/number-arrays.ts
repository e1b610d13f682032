// V8 compiles a loop for the kinds of array that it has seen there, and one that has seen several
// is several times slower. So the loops that move values are alike, and each kind has its own.

export type Numbers = Uint8Array | Int32Array | Float64Array;

/** Sets `to[at]` to `from[rows[at]]`. The two are of one kind. */
export function gatherNumbers(from: Numbers, rows: Int32Array, to: Numbers): void {
  if (from instanceof Float64Array) gatherDoubles(from, rows, to);
  else if (from instanceof Int32Array) gatherInts(from, rows, to);
  else gatherBytes(from, rows, to);
}

/** Sets `to[places[row]]` to `from[row]`. The two are of one kind. */
export function scatterNumbers(from: Numbers, places: Int32Array, to: Numbers): void {
  if (from instanceof Float64Array) scatterDoubles(from, places, to);
  else if (from instanceof Int32Array) scatterInts(from, places, to);
  else scatterBytes(from, places, to);
}

/** The first row from `start` on whose value is not above the one before it, or else `end`. */
export function endOfAscent(values: Numbers, start: number, end: number): number {
  let row = start | 0;
  while (row < end && values[row - 1] < values[row]) row++;
  return row;
}

/** The least and the greatest of the first values, without those that `nulls` marks. */
export function extremesOf(values: Numbers, length: number, nulls?: Uint8Array): [number, number] {
  let least = Infinity;
  let greatest = -Infinity;
  for (let row = 0; row < length; row++) {
    if (nulls?.[row]) continue;
    if (values[row] < least) least = values[row];
    if (values[row] > greatest) greatest = values[row];
  }
  return [least, greatest];
}

function gatherDoubles(from: Float64Array, rows: Int32Array, to: Numbers): void {
  for (let at = 0; at < rows.length; at++) to[at] = from[rows[at]];
}

function gatherInts(from: Int32Array, rows: Int32Array, to: Numbers): void {
  for (let at = 0; at < rows.length; at++) to[at] = from[rows[at]];
}

function gatherBytes(from: Uint8Array, rows: Int32Array, to: Numbers): void {
  for (let at = 0; at < rows.length; at++) to[at] = from[rows[at]];
}

function scatterDoubles(from: Float64Array, places: Int32Array, to: Numbers): void {
  for (let row = 0; row < places.length; row++) to[places[row]] = from[row];
}

function scatterInts(from: Int32Array, places: Int32Array, to: Numbers): void {
  for (let row = 0; row < places.length; row++) to[places[row]] = from[row];
}

function scatterBytes(from: Uint8Array, places: Int32Array, to: Numbers): void {
  for (let row = 0; row < places.length; row++) to[places[row]] = from[row];
}
