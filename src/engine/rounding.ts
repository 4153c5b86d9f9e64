// Adding 0 turns −0 into 0, which a sheet could not hold.

export function toMillimetre(metres: number): number {
  return Math.round(metres * 1000) / 1000 + 0;
}

/** `scale` is 10 for one decimal, 100 for two, and so on. */
export function rounded(value: number, scale: number): number {
  return Math.round(value * scale) / scale + 0;
}
