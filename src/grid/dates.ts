const SECONDS_PER_DAY = 86_400;
/** Excel's serial numbers count days from this date. */
const EPOCH = Date.UTC(1899, 11, 30);
/** A workbook in the 1904 date system counts from this many days later. */
const DAYS_TO_1904 = 1462;
/** Excel gives this serial number to 29 February 1900, a day that never was. Earlier dates are a day off. */
const FALSE_LEAP_DAY = 60;

/** Cuts an ISO 8601 timestamp to whole seconds, or to its date if the time is midnight. */
export const shortenIso = (timestamp: string): string =>
  timestamp.slice(0, 'YYYY-MM-DDThh:mm:ss'.length).replace('T00:00:00', '');

function daysSinceEpoch(serial: number, date1904: boolean): number {
  if (date1904) return serial + DAYS_TO_1904;
  return serial < FALSE_LEAP_DAY ? serial + 1 : serial;
}

/** Returns the date that a serial number stands for, or undefined if the number is out of range. */
export function serialToIso(serial: number, date1904: boolean): string | undefined {
  const seconds = Math.round(daysSinceEpoch(serial, date1904) * SECONDS_PER_DAY);
  const date = new Date(EPOCH + seconds * 1000);
  return Number.isNaN(date.getTime()) ? undefined : shortenIso(date.toISOString());
}
