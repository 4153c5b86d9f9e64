// Prints Markdown tables of measurements. Name some of the benchmarks to run only those.
const os = require("node:os");

const BENCHMARKS = ["peers", "outlines", "fitting", "planning", "scale", "studies", "waiting", "limits"];

async function main(names) {
  const unknown = names.find((name) => !BENCHMARKS.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from ${BENCHMARKS.join(", ")}.`);
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, ${os.type()}, Node ${process.version}`);
  const line = (cells) => console.log(`| ${cells.join(" | ")} |`);
  for (const name of names.length > 0 ? names : BENCHMARKS) {
    const { title, headers, run } = require(`./${name}`);
    console.log(`\n## ${title}\n`);
    line(headers);
    line(headers.map(() => "---"));
    for await (const row of run()) line(row);
  }
}

main(process.argv.slice(2));
