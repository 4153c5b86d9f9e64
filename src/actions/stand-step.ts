import type { Step } from "./steps/step";
import { readStandPlan, type StandPlan } from "./support/new-stand";

export const CREATE_STAND = "Create New Stand";

/** `createStand` runs it, since its result is the TreeList. */
export const standStep: Step<StandPlan> = { name: CREATE_STAND, result: "the stand", needs: [], read: readStandPlan };
