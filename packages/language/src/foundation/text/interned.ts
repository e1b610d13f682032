const LONGEST = 256;

/**
 * The one copy of a string that V8 keeps for a property's name. Two such strings are compared by
 * their addresses alone. A long string, or any other value, is returned as it is.
 */
export function interned<Given>(value: Given): Given {
  if (typeof value !== 'string' || value.length > LONGEST) return value;
  // Without a prototype the object is a plain table, for which V8 makes no hidden class.
  const holder = Object.create(null) as Record<string, null>;
  holder[value] = null;
  return Object.keys(holder)[0] as Given;
}
