/** A model form's code, from 1 to 8, and its coefficients from b1. */
export interface Curve {
  form: number;
  b: number[];
}

export interface CurveForm {
  name: string;
  equation: string;
  /** How many coefficients it reads. */
  coefficients: number;
  at(x: number, b: number[]): number;
}

const polynomial = (x: number, b: number[]): number => b[0] + x * (b[1] + x * (b[2] + x * (b[3] + x * b[4])));

/** In the order of their codes. */
export const CURVE_FORMS: CurveForm[] = [
  {
    name: "Weibull",
    equation: "b1·(1 − exp(−b2·x^b3))",
    coefficients: 3,
    at: (x, b) => b[0] * (1 - Math.exp(-b[1] * x ** b[2])),
  },
  {
    name: "Chapman-Richards",
    equation: "b1·(1 − exp(−b2·x))^b3",
    coefficients: 3,
    at: (x, b) => b[0] * (1 - Math.exp(-b[1] * x)) ** b[2],
  },
  {
    name: "Generalized logistic",
    equation: "b1 / (b4 + exp(b2 − b3·x))",
    coefficients: 4,
    at: (x, b) => b[0] / (b[3] + Math.exp(b[1] - b[2] * x)),
  },
  {
    name: "Gompertz",
    equation: "b1·exp(−exp(b2 − b3·x))",
    coefficients: 3,
    at: (x, b) => b[0] * Math.exp(-Math.exp(b[1] - b[2] * x)),
  },
  {
    name: "Segmented linear",
    equation: "b2 if x ≥ b1, else b2 − b3·(b1 − x)",
    coefficients: 3,
    at: (x, b) => (x >= b[0] ? b[1] : b[1] - b[2] * (b[0] - x)),
  },
  { name: "Polynomial", equation: "b1 + b2·x + b3·x² + b4·x³ + b5·x⁴", coefficients: 5, at: polynomial },
  {
    name: "Exponential polynomial",
    equation: "exp(b1 + b2·x + b3·x² + b4·x³ + b5·x⁴)",
    coefficients: 5,
    at: (x, b) => Math.exp(polynomial(x, b)),
  },
  { name: "Linear", equation: "b1 + b2·x", coefficients: 2, at: (x, b) => b[0] + b[1] * x },
];

export function curveAt({ form, b }: Curve, x: number): number {
  return CURVE_FORMS[form - 1].at(x, b);
}
