import type { View } from '../../catalog/objects';
import type { Span } from '../../source/span';
import { isFresh, type Draw, type Read } from './lineage';

/** Gives the draws of a view's body as one more read of it evaluates them. */
export function newRead(
  span: Span | undefined,
  view: View | undefined,
  cached: ReadonlySet<View>,
): (draw: Draw) => Draw {
  const reads = new Map<Read | undefined, Read>();
  return (draw) => {
    if (!isFresh(draw)) return draw;
    const read = reads.get(draw.read) ?? { view, span, inner: draw.read };
    reads.set(draw.read, read);
    const holder = cached.size > 0 && isCacheable(draw) ? chainOf(read).find((link) => link.view && cached.has(link.view)) : undefined;
    return { ...draw, read: holder ? holder.inner : read };
  };
}

/** An unseeded call takes a new seed at each read, and so no read matches the cached plan. */
export function isCacheable({ origin }: Draw): boolean {
  return origin.kind !== 'random' || origin.call.seed?.written !== false;
}

/** A read and those within it, from the outermost. */
export function chainOf(read: Read | undefined): Read[] {
  const chain: Read[] = [];
  for (let link = read; link; link = link.inner) chain.push(link);
  return chain;
}
