/** The length of a day in UTC, which has no leap seconds. */
export const MILLIS_PER_DAY = 86_400_000;
