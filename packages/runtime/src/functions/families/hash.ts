import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { toLong, type Row } from '@sparkish/language/types/value';
import { hasherFor, hasherWith } from '../../hashing/hash-value';
import { HASH_SEED } from '../../hashing/murmur3';
import { XXHASH64 } from '../../hashing/xxhash64';
import { nullAware, plain, type ScalarImplementations } from '../implementation';

const SHA2_SIZES = [224, 256, 384, 512];

export const hashImplementations: ScalarImplementations = {
  hash({ args }, context) {
    let hash = String(HASH_SEED);
    for (const argument of args) {
      const hasher = context.reference('murmur3', hasherFor(argument.type));
      hash = context.define('hash', `${hasher}(${context.compile(argument).code}, ${hash})`, false).code;
    }
    return { code: hash, nullable: false };
  },
  xxhash64: nullAware(({ args }) => {
    const hashers = args.map(({ type }) => hasherWith(XXHASH64, type));
    return (...values: Row) => toLong(BigInt.asIntN(64, hashers.reduce((hash, next, at) => next(values[at], hash), BigInt(HASH_SEED))));
  }),
  md5: plain((bytes: Uint8Array) => digest('md5', bytes)),
  sha1: plain((bytes: Uint8Array) => digest('sha1', bytes)),
  sha2: plain((bytes: Uint8Array, bits: number) => {
    const size = bits || 256;
    return SHA2_SIZES.includes(size) ? digest(`sha${size}`, bytes) : null;
  }),
  crc32: plain((bytes: Uint8Array) => crc32(bytes)),
};

function digest(algorithm: string, bytes: Uint8Array): string {
  return createHash(algorithm).update(bytes).digest('hex');
}
