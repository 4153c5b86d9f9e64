/** As Math.round, without the branch that the processor guesses wrong half the time. It never gives −0, which a sheet could not hold. */
export function nearestWhole(value: number): number {
  return Math.floor(value + 0.5);
}

/** `scale` is 10 for one decimal, 100 for two, and so on. */
export function rounded(value: number, scale: number): number {
  return nearestWhole(value * scale) / scale;
}

export function toMillimetre(metres: number): number {
  return rounded(metres, 1000);
}

/** The whole part of a value, kept from 0 to `count` − 1. */
export function indexWithin(value: number, count: number): number {
  return value > 0 ? (value < count ? value | 0 : count - 1) : 0;
}
