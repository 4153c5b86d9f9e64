import { about, flag } from "../definition";

export const BATCH_TRUTH = "Batch_Truth";

export const BATCH_PARAMETERS = about("batch", [
  flag(
    BATCH_TRUTH,
    "Batch Summary gives the truth and bias",
    "1 also finds the true values of each replicate's stand, from many plots. It is slower.",
  ),
]);
