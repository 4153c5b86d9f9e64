declare module "jstat" {
  const jStat: {
    studentt: { inv(probability: number, degreesOfFreedom: number): number };
  };
  export default jStat;
}

declare module "seedrandom/lib/alea" {
  export default function alea(seed: string): () => number;
}
