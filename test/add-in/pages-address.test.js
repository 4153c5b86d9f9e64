const { execFile } = require("node:child_process");
const http = require("node:http");
const path = require("node:path");
const { promisify } = require("node:util");
const { commandFolder } = require("../support/command");

const SCRIPT = path.join(__dirname, "../../scripts/pages-address.js");
const scratch = commandFolder();

/** Runs the workflow's step against a stand-in for GitHub that gives this answer. */
async function step(status, settings, variables = {}) {
  const server = http.createServer(({ url, headers }, response) => {
    const isRight = url === "/repos/Forester/Sim/pages" && headers.authorization === "Bearer token";
    response.writeHead(isRight ? status : 400, { Connection: "close" }).end(JSON.stringify(settings));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const env = {
    GITHUB_API_URL: `http://127.0.0.1:${server.address().port}`,
    GITHUB_OUTPUT: scratch.at(scratch.write("output", "")),
    GITHUB_REPOSITORY: "Forester/Sim",
    GITHUB_TOKEN: "token",
    // GitHub passes a variable that is not set as empty text.
    SITE_URL: "",
    ...variables,
  };
  const { stdout } = await promisify(execFile)(process.execPath, [SCRIPT], { env }).finally(() => server.close());
  return { stdout, output: scratch.text("output") };
}

test.each([
  ["https://Forester.github.io/Sim/", "", "https://forester.github.io/Sim/"],
  ["https://forester.github.io", "", "https://forester.github.io/"],
  ["http://trees.example.org/", "", "https://trees.example.org/"],
  ["https://forester.github.io/Sim/", "https://example.org/Sim/", "https://example.org/Sim/"],
])("Pages at %s, with SITE_URL %j, is published at %s", async (reported, SITE_URL, address) => {
  const { output } = await step(200, { build_type: "workflow", html_url: reported }, { SITE_URL });
  expect(output).toBe(`address=${address}\n`);
});

test.each([
  ["off", 404, { message: "Not Found" }],
  ["published from a branch", 200, { build_type: "legacy", html_url: "https://forester.github.io/Sim/" }],
])("where Pages is %s, the step passes with a notice and no address", async (_, status, settings) => {
  expect(await step(status, settings)).toEqual({ stdout: expect.stringMatching(/^::notice::.*Source/), output: "" });
});

test("any other refusal fails the step", async () => {
  await expect(step(403, {})).rejects.toThrow(/GitHub answered 403/);
});
