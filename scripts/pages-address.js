// A step of the workflow: asks GitHub where this repository's Pages site is, and gives that as the output "address".
// actions/configure-pages asks the same, but fails the run of every fork that has not turned Pages on.
const fs = require("node:fs");

const { GITHUB_API_URL, GITHUB_OUTPUT, GITHUB_REPOSITORY, GITHUB_TOKEN, SITE_URL } = process.env;

/** The repository's Pages settings, or null if Pages is off. */
async function pagesSettings() {
  const response = await fetch(`${GITHUB_API_URL}/repos/${GITHUB_REPOSITORY}/pages`, {
    headers: { Accept: "application/vnd.github+json", Authorization: `Bearer ${GITHUB_TOKEN}` },
  });
  if (response.status === 404) return null;
  if (!response.ok) throw new Error(`GitHub answered ${response.status} when asked for the Pages settings.`);
  return response.json();
}

async function main() {
  const settings = await pagesSettings();
  // A site that is published from a branch is not ours to replace.
  if (settings?.build_type !== "workflow")
    return console.log("::notice::Nothing was published. To publish, set Settings > Pages > Source to GitHub Actions.");
  const address = new URL(SITE_URL || settings.html_url);
  // A custom domain may be given as http until HTTPS is enforced, and Excel takes only HTTPS.
  address.protocol = "https:";
  fs.appendFileSync(GITHUB_OUTPUT, `address=${address.href}\n`);
}

main();
