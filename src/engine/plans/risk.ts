import type { ShareWork } from "../experiments/workers";
import type { Pool } from "./pool";
import type { Search, Tried } from "./search";
import type { Outcome } from "./trials";

export interface RiskPoint extends Pick<Outcome, "pass" | "fail" | "undecided"> {
  truth: number;
}

export interface Risk {
  /** A design on poorer and better stands. */
  risk: RiskPoint[];
  /** The chances of passing a stand that is under the minimum by the margin, and of not passing one that is over. */
  risks: { passingPoor: number; missingGood: number } | null;
}

const RISK_REPEATS = 1000;

export async function riskOf(
  margin: number,
  { ground }: Search,
  pool: Pool,
  { design }: Tried,
  { minimum, most }: { minimum: number; most: number },
  share: ShareWork,
): Promise<Risk> {
  const rounded = (level: number): number => Number(level.toPrecision(9));
  const levelAt = (part: number): number => rounded(Math.min(most, part * minimum));
  const shares = [0.6, 0.7, 0.8, 0.9, 0.95, 1, 1.05, 1.1, 1.15, 1.2, 1.3, 1.4, 1 - margin, 1 + margin];
  const levels = [...new Set([...shares.map(levelAt), rounded(ground.truth)])].sort((a, b) => a - b);
  const found = await share("Trying poorer and better stands", "tryOnPool", levels.length, (from, to) => ({
    ground,
    pool,
    trials: levels.slice(from, to).map((level) => ({ design, level, from: 0, to: RISK_REPEATS })),
  }));
  const risk = found.flat().map(({ pass, fail, undecided }, i) => ({ truth: levels[i], pass, fail, undecided }));
  const passAt = (part: number): number => risk[levels.indexOf(levelAt(part))].pass;
  return { risk, risks: { passingPoor: passAt(1 - margin), missingGood: 1 - passAt(1 + margin) } };
}
