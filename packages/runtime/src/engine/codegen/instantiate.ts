/** The source of a function, and the values that it sees under the names of its references. */
export interface Program {
  readonly source: string;
  readonly references: readonly unknown[];
  /** What each reference holds, by name. It is apart from the source, since it may tell a seed. */
  readonly meanings: ReadonlyMap<string, string>;
}

type Functions = [
  startPartition: (references: readonly unknown[], ...partition: unknown[]) => object,
  process: (state: object, ...rows: unknown[]) => unknown,
];

const MAX_CACHED_CHARACTERS = 2 ** 23;

// Equal sources share what V8 has learnt and compiled, across partitions, union arms and runs.
const cached = new Map<string, Functions>();
let cachedCharacters = 0;

/** Gives what starts a partition, and returns the function for its rows. */
export function instantiate<Start>({ source, references }: Program): Start {
  const known = cached.get(source);
  const [startPartition, process] = known ?? compile(source);
  let isFirstState = !known;
  const start = (...partition: unknown[]): unknown => {
    // V8 throws away what it compiled for the first state when it sees a second, so it sees two now.
    if (isFirstState) startPartition(references, ...partition);
    isFirstState = false;
    return process.bind(undefined, startPartition(references, ...partition));
  };
  return start as Start;
}

/** The only place where text becomes code. */
function compile(source: string): Functions {
  if (cachedCharacters > MAX_CACHED_CHARACTERS) {
    cached.clear();
    cachedCharacters = 0;
  }
  // eslint-disable-next-line no-new-func, @typescript-eslint/no-implied-eval -- The source is our own words; users' text arrives in `references`.
  const functions = (new Function(`'use strict';\n${source}`) as () => Functions)();
  cached.set(source, functions);
  cachedCharacters += source.length;
  return functions;
}
