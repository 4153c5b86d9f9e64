import { checkResults, type LastCheck, type Overview } from "../actions/steps/statuses";
import type { BookSession } from "../actions/support/session";
import { TREE_LIST } from "../sheets/results/tree-list";
import type { Watcher } from "../workbook/excel/watcher";

/** Checks the results between presses, and reads as little as it can. Without Excel, nothing needs watching. */
export class Checker {
  private last: LastCheck = {};

  constructor(readonly watcher?: Watcher) {}

  /** A press may write any status line, so after one, a wrong line is no sign of an Undo. */
  notePress(): void {
    this.last.judgement = undefined;
  }

  /** A press has read or written these trees. */
  noteTrees(digest: string): void {
    // An edit that Excel never reported would otherwise stay missing from the mirror.
    if (digest !== this.last.seen?.trees) this.watcher?.mirror.lists.drop(TREE_LIST);
    this.last.seen = { trees: digest };
  }

  /** `hasTurned` says that some result has gone out of date or come back, other than by a press. */
  async check(session: BookSession): Promise<Overview & { hasTurned: boolean }> {
    const { watcher } = this;
    const listVersion = (await watcher?.catchUp(TREE_LIST)) ?? "unwatched";
    const found = await checkResults({ ...session, book: watcher?.mirror ?? session.book }, listVersion, this.last);
    const { judgement = found.check.judgement } = this.last;
    this.last = found.check;
    return { ...found, hasTurned: judgement !== found.check.judgement };
  }
}
