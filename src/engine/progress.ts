/** Told what share of a job is done, from 0 to 1. */
export type Progress = (done: number) => void;

export const noProgress: Progress = () => undefined;

/** The progress of a step that spans part of a job. */
export function span(progress: Progress, from: number, to: number): Progress {
  return (done) => progress(from + (to - from) * done);
}
