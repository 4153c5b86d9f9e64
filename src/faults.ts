import { describeArea, type Area } from "./cells/area";

/** One thing that the user must mend. The message gives the cause and the cure. */
export interface Fault {
  message: string;
  /** The named range at fault. */
  parameter?: string;
  /** The cells to select. */
  area?: Area;
  /** Where the fault is when that is not on a sheet, such as "trees.csv, line 7". */
  place?: string;
  /** The index of the tree or listed plot at fault. Whoever read the list turns it into a cell or a line. */
  tree?: number;
  plot?: number;
  /** The step is sound, but this stand is too small for it. */
  standTooSmall?: boolean;
}

export function describeFault({ message, parameter, area, place }: Fault): string {
  const where = area ? describeArea(area) : place;
  const subject = where && parameter ? `${where} (${parameter})` : (where ?? parameter);
  return subject ? `${subject}: ${message}` : message;
}

/** Input that cannot be used, as opposed to a defect in the program. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly faults: Fault[];

  constructor(faults: Fault[] | Fault | string) {
    const list = typeof faults === "string" ? [{ message: faults }] : [faults].flat();
    super(list.map(describeFault).join("\n"));
    this.faults = list;
  }
}

/** Gives a function that refuses input at one place, with any message. */
export function refuserAt(where: Omit<Fault, "message">): (message: string) => never {
  return (message) => {
    throw new InputError({ ...where, message });
  };
}

/** The user pressed Cancel, or answered no. */
export class Cancelled extends Error {
  override readonly name = "Cancelled";

  constructor(message = "Anything left half written is marked INCOMPLETE on its sheet.") {
    super(message);
  }
}

/** The faults of input that cannot be used. Any other error is thrown on. */
export function faultsIn(error: unknown): Fault[] {
  if (error instanceof InputError) return error.faults;
  throw error;
}
