const fs = require("node:fs");
const path = require("node:path");

const COMMANDS = [
  // It opens a page in a quarter of the time.
  "chromium-headless-shell",
  "google-chrome",
  "google-chrome-stable",
  "chromium",
  "chromium-browser",
  "microsoft-edge",
  "chrome.exe",
  "msedge.exe",
];
const WINDOWS_PLACES = [
  "Google/Chrome/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
  "Chromium/Application/chrome.exe",
];
const MAC_APPS = ["Google Chrome", "Microsoft Edge", "Chromium"];

const NO_BROWSER = "No browser was found. Install Chrome, Edge or Chromium, or set CHROME_PATH to one.";

/** The path of Chrome, Edge or Chromium, or null. */
function findBrowser(env = process.env) {
  if (env.CHROME_PATH) {
    if (!fs.existsSync(env.CHROME_PATH)) throw new Error(`CHROME_PATH is ${env.CHROME_PATH}, which does not exist.`);
    return env.CHROME_PATH;
  }
  const under = (folders, files) =>
    folders.filter(Boolean).flatMap((folder) => files.map((file) => path.join(folder, file)));
  const candidates = [
    ...COMMANDS.flatMap((command) => under((env.PATH ?? "").split(path.delimiter), [command])),
    ...under([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA], WINDOWS_PLACES),
    ...under(
      ["/Applications", env.HOME && `${env.HOME}/Applications`],
      MAC_APPS.map((app) => `${app}.app/Contents/MacOS/${app}`),
    ),
  ];
  return candidates.find((file) => fs.existsSync(file)) ?? null;
}

module.exports = { NO_BROWSER, findBrowser };
