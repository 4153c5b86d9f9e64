/** Presses a button, and gives what the pane says once the action has ended. */
async function press(page, name) {
  await pressOnly(page, name);
  return outcome(page);
}

/** Opens the step that holds the button, if it is folded. */
async function pressOnly(page, name) {
  const button = page.getByRole("button", { name, exact: true, includeHidden: true });
  await button.waitFor({ state: "attached" });
  for (const folded of [
    page.locator("section", { has: button }).locator("h2 [aria-expanded=false]"),
    page.locator("details:not([open])", { has: button }).locator("summary"),
  ])
    if ((await folded.count()) > 0) await folded.click();
  await button.click();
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

module.exports = { outcome, press, pressOnly, shoot };
