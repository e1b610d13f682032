import type { FieldToken } from './pattern';

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

export const WEEKDAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

export function abbreviated(name: string): string {
  return name.slice(0, 3);
}

interface Names {
  readonly names: readonly string[];
  /** The field's value for the first name. */
  readonly first: number;
}

/** The words that a field is written in, if it is not a number. */
export function namesOf({ letter, count }: FieldToken): Names | undefined {
  const isFull = count === 4;
  switch (letter) {
    case 'G':
      return { names: isFull ? ['Before Christ', 'Anno Domini'] : ['BC', 'AD'], first: 0 };
    case 'a':
      return { names: ['AM', 'PM'], first: 0 };
    case 'E':
      return { names: isFull ? WEEKDAY_NAMES : WEEKDAY_NAMES.map(abbreviated), first: 0 };
    case 'M':
    case 'L':
      if (count < 3) return undefined;
      return { names: isFull ? MONTH_NAMES : MONTH_NAMES.map(abbreviated), first: 1 };
    case 'Q':
    case 'q': {
      if (count < 3) return undefined;
      const full = ['1st', '2nd', '3rd', '4th'].map((ordinal) => `${ordinal} quarter`);
      return { names: isFull ? full : ['Q1', 'Q2', 'Q3', 'Q4'], first: 1 };
    }
    default:
      return undefined;
  }
}

export interface ZoneName {
  readonly short: string;
  readonly full: string;
  /** Absent if Java reads the short name as another zone's. */
  readonly region?: string;
}

/** JavaScript knows few of Java's short names for zones, so these are the ones supported. */
export const ZONE_NAMES: readonly ZoneName[] = [
  ['UTC', 'Coordinated Universal Time', 'UTC'],
  ['GMT', 'Greenwich Mean Time', 'GMT'],
  ['BST', 'British Summer Time'],
  ['PST', 'Pacific Standard Time', 'America/Los_Angeles'],
  ['PDT', 'Pacific Daylight Time', 'America/Los_Angeles'],
  ['MST', 'Mountain Standard Time', 'America/Denver'],
  ['MDT', 'Mountain Daylight Time', 'America/Denver'],
  ['CST', 'Central Standard Time', 'America/Chicago'],
  ['CDT', 'Central Daylight Time', 'America/Chicago'],
  ['EST', 'Eastern Standard Time', 'America/New_York'],
  ['EDT', 'Eastern Daylight Time', 'America/New_York'],
  ['CET', 'Central European Standard Time', 'Europe/Paris'],
  ['CEST', 'Central European Summer Time', 'Europe/Paris'],
  ['EET', 'Eastern European Standard Time', 'Europe/Bucharest'],
  ['EEST', 'Eastern European Summer Time', 'Europe/Bucharest'],
  ['IST', 'India Standard Time'],
  ['BRT', 'Brasilia Standard Time', 'America/Sao_Paulo'],
  ['JST', 'Japan Standard Time', 'Asia/Tokyo'],
  ['KST', 'Korean Standard Time', 'Asia/Seoul'],
  ['SGT', 'Singapore Standard Time', 'Asia/Singapore'],
  ['HKT', 'Hong Kong Standard Time', 'Asia/Hong_Kong'],
  ['AEST', 'Australian Eastern Standard Time', 'Australia/Sydney'],
  ['AEDT', 'Australian Eastern Daylight Time', 'Australia/Sydney'],
].map(([short, full, region]) => ({ short, full, region }));
