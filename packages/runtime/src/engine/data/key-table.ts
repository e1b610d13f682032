import type { Storage } from './column';
import { checkColumnSize } from './memory';
import type { PackedColumn } from './packed-batch';
import { RowBuffer } from './row-buffer';
import { TextBuffer } from './text/text-buffer';

const FIRST_SLOT_COUNT = 8;

/** Keys that differ only in so many low bits get neighbouring slots, since ids often come in order. */
export const NEIGHBOUR_BITS = 4;
/** The words from one probe to the next: an odd number of slots, past any run of neighbours. */
export const PROBE_STEP = 2 * (2 ** NEIGHBOUR_BITS + 1);

/**
 * An open-addressing hash table that numbers distinct keys in order of first appearance.
 * Generated code does the probing, since it knows the keys' types.
 */
export class KeyTable {
  /** Turns a number into the index of a slot's first word. */
  mask: number;
  /** The keys that are not text. It has a row for each entry even if there are none. */
  readonly numbers: RowBuffer;
  readonly texts: readonly TextBuffer[];
  /** The entries before this one have no slot. */
  private firstFindable = 0;

  /**
   * @param storages How each key is held. An `object` must be a string or NULL.
   * @param slots Two words a slot: its entry plus 1, or 0 if it is free, and the entry's hash. A
   * table may start with those that another has freed.
   */
  constructor(
    private readonly storages: readonly Storage[],
    public slots: Int32Array = new Int32Array(wordsFor(0)),
  ) {
    this.mask = this.slots.length - 2;
    this.numbers = new RowBuffer(storages.filter((storage) => storage !== 'object'));
    this.texts = storages.filter((storage) => storage === 'object').map(() => new TextBuffer());
  }

  /** The keys of each entry. */
  keyColumns(): PackedColumn[] {
    return this.storages.map((storage, position) => {
      const place = placeOfKey(this.storages, position);
      return storage === 'object' ? this.texts[place].packed() : this.numbers.columns[place];
    });
  }

  /** Gives a free slot to the keys that the caller appends next, and returns their entry. */
  claim(slot: number, hash: number): number {
    const entry = this.numbers.length;
    this.slots[slot] = entry + 1;
    this.slots[slot + 1] = hash;
    if ((entry - this.firstFindable) * 4 >= this.slots.length) this.grow();
    return entry;
  }

  /** Frees and returns the slots, when none of the keys so far can come again. Their entries stay. */
  closeEntries(): Int32Array {
    const length = wordsFor(this.numbers.length - this.firstFindable);
    this.slots = length === this.slots.length ? this.slots.fill(0) : new Int32Array(length);
    this.mask = length - 2;
    this.firstFindable = this.numbers.length;
    return this.slots;
  }

  private grow(): void {
    checkColumnSize(this.numbers.length);
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    const mask = (this.mask = slots.length - 2);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let to = (old[from + 1] << 1) & mask;
      while (slots[to] !== 0) to = (to + PROBE_STEP) & mask;
      slots[to] = old[from];
      slots[to + 1] = old[from + 1];
    }
  }
}

/** The length of `slots` that keeps half of them free with so many entries. */
function wordsFor(entryCount: number): number {
  let slotCount = FIRST_SLOT_COUNT;
  while (slotCount < 2 * entryCount) slotCount *= 2;
  return 2 * slotCount;
}

/** Where a key is among a table's `texts`, or among its `numbers`. */
export function placeOfKey(storages: readonly Storage[], position: number): number {
  const isText = storages[position] === 'object';
  return storages.slice(0, position).filter((storage) => (storage === 'object') === isText).length;
}

const doubleBits = new Float64Array(1);
const doubleWords = new Int32Array(doubleBits.buffer);

export function hashDouble(value: number): number {
  if (Number.isNaN(value)) return 1;
  doubleBits[0] = value;
  const mixed = Math.imul(doubleWords[0], 0x85ebca6b) ^ doubleWords[1];
  return mixed ^ (mixed >>> 16);
}

export function hashWide(value: bigint): number {
  return Number(BigInt.asIntN(32, value ^ (value >> 29n)));
}
