import { batchStep } from "../batch/batch-step";
import { evaluationStep } from "../evaluate";
import { exportStep } from "../export-lists";
import { plotsStep } from "../field-plots";
import { fitStep } from "../fit-step";
import { ripleyStep, spacingStep } from "../pattern";
import { planStep } from "../plan";
import { reportStep } from "../report";
import { standStep } from "../stand-step";
import { stemMapStep } from "../stem-map";
import { talliesStep } from "../support/compile-tallies";
import { surveyStep } from "../survey";
import type { Step, TreeStep } from "./step";

/** The steps on trees, which one press can repeat. */
export const TREE_STEPS: TreeStep[] = [
  surveyStep,
  planStep,
  plotsStep("gpx"),
  reportStep,
  evaluationStep,
  stemMapStep,
  ripleyStep,
  spacingStep,
  exportStep("zip"),
];

const STEPS: Step[] = [standStep, talliesStep, batchStep, fitStep, ...TREE_STEPS];

export const findStep = (name: string): Step | undefined => STEPS.find((step) => step.name === name);
