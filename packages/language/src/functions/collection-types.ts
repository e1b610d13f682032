import { arrayType, mapType, UNKNOWN, type ArrayType, type DataType, type MapType } from '../types/data-type';

/** The type of an argument that was checked to be an array, and so is one or is unknown. */
export function asArrayType(type: DataType): ArrayType {
  return type.kind === 'array' ? type : arrayType(UNKNOWN);
}

/** The type of an argument that was checked to be a map, and so is one or is unknown. */
export function asMapType(type: DataType): MapType {
  return type.kind === 'map' ? type : mapType(UNKNOWN, UNKNOWN);
}
