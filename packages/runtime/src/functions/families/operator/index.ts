import { isFloating } from '@sparkish/language/types/data-type';
import { isInterval } from '@sparkish/language/types/type-classes';
import type { CalendarInterval, Long } from '@sparkish/language/types/value';
import { negateLong } from '@sparkish/language/values/long';
import type { ScalarImplementations } from '../../implementation';
import { firstArgument, fromKernel, modeOf } from '../../kernel';
import { arithmetic } from './arithmetic';
import { negateCalendar } from './intervals';
import { fitterFor, overflowClass } from './overflow';

export const operatorImplementations: ScalarImplementations = {
  '+': arithmetic('+'),
  '-': arithmetic('-'),
  '*': arithmetic('*'),
  '/': arithmetic('/'),
  '%': arithmetic('%'),
  div: arithmetic('div'),
  positive: firstArgument,
  negative: fromKernel((call) => {
    const { type, ansi } = call;
    if (isFloating(type)) return { inline: (value) => ({ value: `-(${value})` }) };
    if (type.kind === 'calendar_interval') {
      return { exact: (interval: CalendarInterval) => negateCalendar(interval, ansi) };
    }
    const fit = fitterFor(type, modeOf(call), isInterval(type) ? overflowClass(type) : undefined);
    return { exact: (value: Long) => fit(negateLong(value)) };
  }),
};
