const fs = require("node:fs");
const path = require("node:path");

/** The licences of the packages that these bundled files came from. */
exports.noticesFor = (files) => {
  const folders = files.map((file) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0]).filter(Boolean);
  // Some packages have their own dependencies built in.
  const inner = folders.flatMap((folder) =>
    Object.keys(require(path.resolve(folder, "package.json")).dependencies ?? {}).map((name) =>
      path.resolve("node_modules", name),
    ),
  );
  const notices = [...new Set([...folders.map((folder) => path.resolve(folder)), ...inner])].sort().map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    const file = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    const readme = () => /^LICENSE[^]*/m.exec(fs.readFileSync(path.join(folder, "README.md"), "utf8"))?.[0] ?? license;
    return `${name} ${version}\n\n${(file ? fs.readFileSync(path.join(folder, file), "utf8") : readme()).trim()}\n`;
  });
  return ["This build includes the following packages.\n", ...notices].join(`\n${"-".repeat(72)}\n\n`);
};
