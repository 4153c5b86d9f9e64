import { amount, cell, optional, type Entry, type Field } from "../definition";

// What several of the tables have.

/** Excel keeps 15 digits. */
const SEED: Field = { kind: "seed", min: 0, max: 999_999_999_999_999 };

/** `help` goes before what is said of every seed. */
export function seed(name: string, label: string, help = ""): Entry {
  return optional(name, label, SEED, `${help} Blank draws a new seed each time, and the Run Log records it.`.trim());
}

/** Version 4 also calls a grid systematic. */
export const plotDesigns = (...choices: string[]): Field => ({
  kind: "choice",
  choices,
  synonyms: { Grid: /^(grid)?\(?systematic\)?(\(?grid\)?)?$/ },
});

/** The interval and angle of a grid of plots. `interval` and `help` are the interval's. */
export function grid(prefix: string, interval: number, help: string): Entry[] {
  const turned = "For the Grid design: how far its lines are turned clockwise from north.";
  return [
    cell(`${prefix}_GridInterval`, "Grid interval [m]", amount(0.1, 100_000), interval, help),
    cell(`${prefix}_GridAngle`, "Grid angle [°]", amount(-360, 360), 0, turned),
  ];
}
