import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";

// Runs main.ts with the compiled code that the build saved. Another version of Node ignores that, and compiles afresh.
const [filename, cache] = ["cli-code.js", "cli-code.cache"].map((name) => path.join(__dirname, name));
const script = new vm.Script(fs.readFileSync(filename, "latin1"), { filename, cachedData: fs.readFileSync(cache) });
(script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
