import { MAX_DECIMAL_PRECISION, type DecimalType } from '@sparkish/language/types/data-type';
import type { Value } from '@sparkish/language/types/value';
import {
  parseDate,
  parseTimestamp,
  parseTimestampNtz,
} from '@sparkish/language/values/datetime-text';
import { digitCount, fitDecimal, parseDecimal } from '@sparkish/language/values/decimal';
import { parseDouble } from '@sparkish/language/values/floating';
import { intervalParser } from '@sparkish/language/values/interval-text';
import { parseUnitInterval } from '@sparkish/language/values/interval-units';
import { parseBoolean, parseFloat32, parseIntegral } from '@sparkish/language/values/parse-scalars';
import { bytesOfString } from '@sparkish/language/values/malformed-utf8';
import { trimControls } from '@sparkish/language/values/text';
import { zoneOf } from '@sparkish/language/values/zones';
import { forgiving } from '../kernel';
import { failCast, type Conversion, type Converter } from './failures';

export function fromString(conversion: Conversion): Converter {
  const { to, mode } = conversion;
  switch (to.kind) {
    case 'binary':
      return bytesOfString;
    case 'decimal':
      return decimalReader(conversion, to);
    case 'year_month_interval':
    case 'day_time_interval':
      return mode === 'try' ? forgiving(intervalParser(to)) : intervalParser(to);
    case 'calendar_interval':
      return forgiving((text: string) => parseUnitInterval(text).interval);
    default: {
      const parse = parserFor(conversion);
      return (text: string) => parse(text) ?? failCast(conversion, 'malformed', text);
    }
  }
}

function parserFor({ to, mode, settings }: Conversion): (text: string) => Value | undefined {
  const { kind } = to;
  switch (kind) {
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return (text) => parseIntegral(text, kind, mode === 'legacy');
    case 'boolean':
      return parseBoolean;
    case 'float':
      return parseFloat32;
    case 'double':
      return parseDouble;
    case 'date':
      return parseDate;
    case 'timestamp_ntz':
      return parseTimestampNtz;
    default: {
      const zone = zoneOf(settings.timeZone);
      return (text) => parseTimestamp(text, zone);
    }
  }
}

function decimalReader(conversion: Conversion, type: DecimalType): Converter {
  return (text: string) => {
    const decimal = parseDecimal(trimControls(text));
    if (!decimal) return failCast(conversion, 'malformed', text);
    if (digitCount(decimal.unscaled) - decimal.scale > MAX_DECIMAL_PRECISION) {
      return failCast(conversion, 'enormous', text);
    }
    return fitDecimal(decimal, type) ?? failCast(conversion, 'digits', text);
  };
}
