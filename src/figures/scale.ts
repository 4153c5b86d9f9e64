/** The greatest of 1, 2 or 5 times a power of ten that is not over `most`. */
export function roundLength(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return Number(([5, 2, 1].map((factor) => factor * power).find((length) => length <= most) ?? power).toPrecision(1));
}

export interface Scale {
  min: number;
  max: number;
  step: number;
}

/** An axis with round ends and about five steps, which takes in all the values. */
export function scaleFor(values: unknown[]): Scale {
  const numbers = values.filter((value) => typeof value === "number");
  const least = numbers.reduce((a, b) => Math.min(a, b), Infinity);
  const greatest = numbers.reduce((a, b) => Math.max(a, b), -Infinity);
  if (!(greatest > least))
    return numbers.length === 0 || least === 0 ? { min: 0, max: 1, step: 0.2 } : scaleFor([0, least]);
  const step = roundLength((greatest - least) / 3);
  const clean = (value: number): number => Number((value * step).toPrecision(12)) + 0;
  return { min: clean(Math.floor(least / step + 1e-9)), max: clean(Math.ceil(greatest / step - 1e-9)), step };
}

/** The multiples of the step along an axis. */
export function ticks({ min, max, step }: Scale): number[] {
  const first = Math.ceil(min / step - 1e-9);
  return Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(12)),
  );
}
