// Errors, places in text, types and values: what every other layer is written in.
export { located, SparkishError, suggestName, unsupported } from './errors';
export { classify } from './failure';
export { LEVELS, SEVERITIES, type Level, type Severity } from './levels';
export { limitExceeded, LIMITS, measureHeapWith } from './limits';
export { booleanSetting, sqlSettings, type Conf, type SqlSettings } from './settings';
export { counted } from './text/counted';
export { interned } from './text/interned';
export { isHole, revealHoles } from './text/holes';
export { LineIndex, type Span } from './text/span';
export { SqlTextBuilder, wholeText, type SqlText } from './text/sql-text';
export { canCast, partsOf, type CastMode } from './types/cast-rules';
export { isOrderable, widerType } from './types/coercion';
export {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  containsType,
  DATE,
  DAY_TIME_FIELDS,
  decimalType,
  DOUBLE,
  FIELD_ORDER,
  FLOAT,
  INT,
  isFloating,
  isIntegral,
  isNumeric,
  mapType,
  MAX_DECIMAL_PRECISION,
  quoteIfNeeded,
  sameType,
  SMALLINT,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  typeName,
  typeSql,
  VARIANT,
  VOID,
  YEAR_MONTH_FIELDS,
  type DataType,
  type DecimalType,
  type Field,
  type IntegralKind,
  type StructType,
} from './types/data-type';
export { boundedDecimal, decimalFor, holdsDecimal, wholeDigits } from './types/decimal-types';
export {
  isDatetime,
  isInterval,
  isNested,
  numericRank,
  type IntervalType,
} from './types/type-classes';
export {
  toLong,
  type CalendarInterval,
  type Long,
  type MapValue,
  type Row,
  type Value,
  type Variant,
} from './types/value';
export {
  addMonths,
  civilFromDays,
  clockOf,
  dayOf,
  dayOfYear,
  daysFromCivil,
  daysInMonth,
  isValidDate,
  localTime,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  microsOfDay,
  quarterOf,
  SECONDS_PER_DAY,
  weekdayOf,
} from './values/calendar';
export {
  comparatorFor,
  compareDoubles,
  compareStrings,
  isPrimitive,
  keyOf,
  type Comparator,
  type Key,
} from './values/compare';
export { addToTimestamp, durationAsCalendar, monthsAsCalendar } from './values/datetime-arithmetic';
export {
  formatLocalTime,
  parseDate,
  parseSpecialDatetime,
  parseTimestamp,
  parseTimestampNtz,
} from './values/datetime-text';
export {
  decimalToDouble,
  decimalToFloat,
  digitCount,
  divideRounded,
  doubleToDecimal,
  fitDecimal,
  fitsPrecision,
  formatDecimal,
  parseDecimal,
  powerOfTen,
  rescale,
  type Decimal,
  type Rounding,
} from './values/decimal';
export { formatDouble, parseDouble } from './values/floating';
export { formatterFor, formatValue, literalSql, type FieldStyle } from './values/format';
export {
  fitsInterval,
  INTERVAL_FIELDS,
  intervalParser,
  type IntervalField,
} from './values/interval-text';
export { parseUnitInterval } from './values/interval-units';
export {
  absLong,
  addLong,
  checkedInt,
  checkedLong,
  divideLong,
  fitsIntegral,
  floorDivide,
  floorModulo,
  INTEGRAL_BITS,
  MAX_LONG,
  multiplyLong,
  negateLong,
  parseLong,
  remainderLong,
  saturateToInt,
  saturateToLong,
  subtractLong,
  truncateToLong,
  wrapIntegral,
} from './values/long';
export { bytesOfString, hasStrayBytes, repaired } from './values/malformed-utf8';
export { parseNumberTemplate, type NumberTemplate } from './values/number-template';
export { parseBoolean, parseFloat32, parseIntegral } from './values/parse-scalars';
export { patternFormatter } from './values/patterns/format';
export { legacyFormatter } from './values/patterns/legacy/format';
export { legacyParser, parsersDisagree } from './values/patterns/legacy/parse';
export { timeParserPolicy } from './values/patterns/legacy/pattern';
export { abbreviated, MONTH_NAMES, WEEKDAY_NAMES } from './values/patterns/names';
export { patternParser, type PatternParser } from './values/patterns/parse';
export {
  bytesOfHex,
  decodeUtf8,
  encodeUtf8,
  hexOfBytes,
  quoteJson,
  trimControls,
  zeroPadded,
} from './values/text';
export {
  arrayVariant,
  decimalVariant,
  membersOf,
  NULL_VARIANT,
  objectVariant,
  variantJson,
} from './values/variant';
export {
  dayInZone,
  findZone,
  formatOffset,
  offsetOf,
  startOfDay,
  toInstant,
  toLocal,
  UTC,
  zoneOf,
  type Zone,
} from './values/zones';
