/** Distance tests allow 1 µm, so that trees exactly 2 m apart on paper are 2 m apart in binary too. */
export const TOLERANCE = 1e-6;
