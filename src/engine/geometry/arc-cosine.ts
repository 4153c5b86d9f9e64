const STRETCHES = 2048;

/** The angle over √(1 − cosine), which has no sharp bend. */
const smoothPart = (cosine: number): number => (cosine < 1 ? Math.acos(cosine) / Math.sqrt(1 - cosine) : Math.SQRT2);

/** For each stretch, the parabola through its ends and its middle. */
const PARABOLAS = new Float64Array(3 * STRETCHES);
for (let stretch = 0; stretch < STRETCHES; stretch++) {
  const [start, middle, end] = [0, 0.5, 1].map((part) => smoothPart((stretch + part) / STRETCHES));
  PARABOLAS.set([start, 4 * middle - 3 * start - end, 2 * (start + end) - 4 * middle], 3 * stretch);
}

/** Math.acos for a cosine from 0 to under 1, to 12 decimals. It is quicker, and Ripley's K needs millions. */
export function arcCosine(cosine: number): number {
  const stretch = (cosine * STRETCHES) | 0;
  const part = cosine * STRETCHES - stretch;
  const at = 3 * stretch;
  return Math.sqrt(1 - cosine) * (PARABOLAS[at] + part * (PARABOLAS[at + 1] + part * PARABOLAS[at + 2]));
}
