import { about, cell, FLAG } from "../definition";

export const BATCH_TRUTH = "Batch_Truth";

export const BATCH_PARAMETERS = about("batch", [
  cell(
    BATCH_TRUTH,
    "Batch Summary gives the truth and bias",
    FLAG,
    0,
    "1 also finds the true values of each replicate's stand, from many plots. It is slower.",
  ),
]);
