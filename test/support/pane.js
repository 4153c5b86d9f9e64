/** Presses a button, and gives what the pane says once the action has ended. */
async function press(page, name) {
  await pressOnly(page, name);
  return outcome(page);
}

/** Shows the tab that holds something, and unfolds it. */
async function reveal(page, target) {
  await target.waitFor({ state: "attached" });
  const tab = await target.evaluate((element) => {
    const panel = element.closest("[role=tabpanel]");
    return panel
      ? panel.getAttribute("aria-labelledby")
      : element.closest(".aside") && !element.offsetParent && "tab-1";
  });
  if (tab) await page.locator(`#${tab}`).click();
  const folded = page.locator("details:not([open])", { has: target }).locator("summary");
  if ((await folded.count()) > 0) await folded.click();
  return target;
}

async function pressOnly(page, name) {
  await (await reveal(page, page.getByRole("button", { name, exact: true, includeHidden: true }).last())).click();
}

async function outcome(page) {
  const message = page.locator(".finished, .failed");
  await message.waitFor({ timeout: 100_000 });
  return message.innerText();
}

/** Saves a picture of the page, if SHOTS names a folder for them. */
async function shoot(page, name) {
  if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/${name}.png`, fullPage: true });
}

module.exports = { outcome, press, pressOnly, reveal, shoot };
