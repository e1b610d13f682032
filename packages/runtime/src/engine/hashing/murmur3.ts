import type { Long } from '@sparkish/language/foundation';

/** The seed of `hash()` and of hash partitioning. */
export const HASH_SEED = 42;

export function hashInt(value: number, seed: number): number {
  return finish(absorb(seed, value), 4);
}

export function hashLong(value: Long, seed: number): number {
  return hashWords(lowWord(value), highWord(value), seed);
}

/** Hashes eight bytes, given as two little-endian words. */
export function hashWords(first: number, second: number, seed: number): number {
  return finish(absorb(absorb(seed, first), second), 8);
}

/** Unlike standard Murmur3, Spark absorbs each leftover byte as a whole, sign-extended word. */
export function hashBytes(bytes: Uint8Array, seed: number, end = bytes.length, start = 0): number {
  let hash = seed | 0;
  let at = start | 0;
  for (; at + 4 <= end; at += 4) {
    hash = absorb(
      hash,
      bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24),
    );
  }
  for (; at < end; at++) hash = absorb(hash, (bytes[at] << 24) >> 24);
  return finish(hash, end - start);
}

function absorb(hash: number, word: number): number {
  const mixed = Math.imul(rotateLeft(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotateLeft(hash ^ mixed, 13), 5) + 0xe6546b64) | 0;
}

function finish(state: number, byteLength: number): number {
  let hash = state ^ byteLength;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** The low 32 bits of the two's complement, as a signed integer. */
export function lowWord(value: Long): number {
  return typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value));
}

export function highWord(value: Long): number {
  return typeof value === 'number'
    ? Math.floor(value / 2 ** 32) | 0
    : Number(BigInt.asIntN(32, value >> 32n));
}
