import { InputError } from "../../faults";
import { grouped } from "../../wording";
import { ageSkew, standardNormal } from "../random/draws";
import type { Stream } from "../random/stream";
import { nearestWhole, rounded } from "../rounding";
import { curveAt } from "./curves";
import { topHeight } from "./heights";
import { cohortPrefix, cohortStream, type Cohort } from "./spec";
import type { TreeColumns } from "./stand";

const BREAST_HEIGHT = 1.3;
/** A DBH above this, in cm, suggests a model used far outside its range. */
const SUSPECT_DBH = 300;

/** Gives the trees of one cohort their diameters and ages. */
class CohortSizes {
  private readonly dbhStream: Stream;
  private readonly ageStream: Stream;
  /** Heights are whole centimetres, so the curve is worked out once for each. */
  private readonly curveByHeight: Float64Array;
  /** Where the best tree's height line meets the age axis. NaN where no such line rises. */
  private readonly ageIntercept: number;
  private widest = 0;
  private lacksAgeLine = false;
  readonly topHeight: number;

  constructor(
    private readonly cohort: Cohort,
    seed: number,
  ) {
    this.dbhStream = cohortStream(seed, cohort, "dbh");
    this.ageStream = cohortStream(seed, cohort, "age");
    this.topHeight = topHeight(cohort);
    this.curveByHeight = Float64Array.from({ length: Math.ceil(this.topHeight * 100) + 2 }, (_, cm) =>
      curveAt(cohort.dbh, cm / 100),
    );
    const [rise, years] = [this.topHeight - BREAST_HEIGHT, cohort.ageMax - cohort.yearsToBH];
    this.ageIntercept = rise > 0 && years > 0 ? cohort.yearsToBH - (BREAST_HEIGHT * years) / rise : NaN;
  }

  dbh(height: number): number {
    const { id, dbhSD } = this.cohort;
    // Drawn for short trees too, so that one tree's height changes no other's scatter.
    const scatter = dbhSD > 0 ? dbhSD * standardNormal(this.dbhStream) : 0;
    if (height < BREAST_HEIGHT) return 0;
    const dbh = rounded(this.curveByHeight[nearestWhole(height * 100)] + scatter, 100);
    if (!Number.isFinite(dbh)) {
      throw new InputError({
        parameter: `${cohortPrefix(id)}_DbhModel`,
        message: `cohort ${id}'s model has no value at a height of ${height} m. Check its code and coefficients.`,
      });
    }
    if (dbh > this.widest) this.widest = dbh;
    return Math.max(0, dbh);
  }

  totalAge(drawnHeight: number): number {
    const { ageMin, ageMax, heightMean, heightSD } = this.cohort;
    if (ageMin === ageMax) return nearestWhole(ageMax);
    const rank = heightSD === 0 ? 0.5 : Math.min(1, Math.max(0, 0.5 + (drawnHeight - heightMean) / (6 * heightSD)));
    const byHeight = ageMin + rank * (ageMax - ageMin);
    return nearestWhole(byHeight + ageSkew(this.ageStream) * (ageMax - byHeight));
  }

  breastHeightAge(height: number, age: number): number {
    if (height <= BREAST_HEIGHT) return 0;
    if (Number.isNaN(this.ageIntercept)) {
      this.lacksAgeLine = true;
      return 0;
    }
    return rounded(Math.min(age, Math.max(0, ((height - BREAST_HEIGHT) / height) * (age - this.ageIntercept))), 10);
  }

  warnings(): string[] {
    const { id } = this.cohort;
    const prefix = cohortPrefix(id);
    return [
      this.lacksAgeLine &&
        `Cohort ${id} has trees over 1.3 m, but is no older than its ${prefix}_YearsToBH, so their breast-height age is 0.`,
      this.widest > SUSPECT_DBH &&
        `Cohort ${id} has a DBH of ${grouped(this.widest)} cm. Check that ${prefix}_DbhModel suits trees of this height.`,
    ].filter((warning) => warning !== false);
  }
}

export type SizeColumns = Pick<TreeColumns, "dbh" | "crownWidth" | "totalAge" | "breastHeightAge" | "relativeHeight">;

export function sizeTrees(
  cohorts: Cohort[],
  cohortOf: Uint16Array,
  heights: { drawn: Float64Array; final: Float64Array },
  seed: number,
): { columns: SizeColumns; warnings: string[] } {
  const sizes = cohorts.map((cohort) => new CohortSizes(cohort, seed));
  const count = cohortOf.length;
  const [dbh, crownWidth, breastHeightAge, relativeHeight] = Array.from({ length: 4 }, () => new Float64Array(count));
  const totalAge = new Uint16Array(count);
  for (let tree = 0; tree < count; tree++) {
    const cohort = sizes[cohortOf[tree]];
    const height = heights.final[tree];
    dbh[tree] = cohort.dbh(height);
    crownWidth[tree] = rounded(0.31 + 0.148 * dbh[tree], 100);
    totalAge[tree] = cohort.totalAge(heights.drawn[tree]);
    breastHeightAge[tree] = cohort.breastHeightAge(height, totalAge[tree]);
    relativeHeight[tree] = rounded(height / cohort.topHeight, 1000);
  }
  return {
    columns: { dbh, crownWidth, totalAge, breastHeightAge, relativeHeight },
    warnings: [...new Set(sizes.flatMap((cohort) => cohort.warnings()))],
  };
}
