import type { Subject } from "../../parameters/definition";
import { IN_STRATA } from "../../parameters/fingerprints";
import { parametersAbout } from "../../parameters/table";
import { OUTLINE, STRATA } from "../../parameters/table/block";
import type { Step } from "../steps/step";

export const batchStep: Step<void> = {
  name: "Run Batch",
  result: "the batch",
  needs: ["batch table"],
  // Its rows choose their own stands and surveys, so any of these may matter.
  read(reader) {
    const subjects: Subject[] = ["frame", "description", "stand", "species", "survey", "batch"];
    for (const { name } of parametersAbout(...subjects)) if (name !== OUTLINE) reader.include(name);
    reader.include(STRATA, `${STRATA}${IN_STRATA}all`);
  },
};
