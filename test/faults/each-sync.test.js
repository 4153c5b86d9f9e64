import { InputError } from "../../src/faults";
import { ACTIONS, rehearsal } from "../support/actions";

test.each(Object.keys(ACTIONS))("%s survives a failure at each of its syncs", async (name) => {
  const { host, syncs, attempt, check } = await rehearsal(name);
  let stopped = 0;
  for (let sync = 1; sync <= syncs; sync++) {
    // A request may be lost on its way to Excel, or its answer on the way back.
    host.failSync(sync, { when: sync % 3 === 0 ? "after" : "before" });
    const error = await attempt();
    host.clearPlans();
    if (error) {
      stopped++;
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/try again/);
    }
    await check();
  }
  // A refused chart is tried again, and costs nothing.
  expect(stopped).toBeGreaterThanOrEqual(syncs - 6);
});
