declare module "jstat" {
  const jStat: {
    chisquare: { cdf(value: number, degreesOfFreedom: number): number };
    normal: { inv(probability: number, mean: number, sd: number): number };
    studentt: { inv(probability: number, degreesOfFreedom: number): number };
  };
  export default jStat;
}

declare module "seedrandom/lib/alea" {
  export default function alea(seed: string): () => number;
}
