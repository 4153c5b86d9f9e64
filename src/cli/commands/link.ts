import type { Command } from "commander";
import { linkWorkbook } from "../../actions/link";
import { InputError } from "../../faults";
import { parseTarget } from "../../parameters/overrides";
import { counted, quoted } from "../../wording";
import { parseAddress } from "../../workbook/excel/address";
import type { Link } from "../../sheets/link/grid";
import { checkOutput, requireExtension } from "../files";
import { bookExtension, openBook, saveBook, sessionFor } from "../open";
import { repeatable } from "../import-flags";
import { print, warn } from "../terminal";

function parseLink(text: string): Link {
  const at = text.indexOf("=");
  const area = at < 0 ? null : parseAddress(text.slice(at + 1).trim());
  if (!area)
    throw new InputError({
      place: "--name",
      message: `${quoted(text)} is not a name and its cells. Write it as "Survey_Type=Survey!D10".`,
    });
  return { name: parseTarget(text.slice(0, at), "--name").name, area };
}

export function addLink(program: Command): void {
  program
    .command("link")
    .description("give a copy of a version 4 workbook the simulator's named ranges")
    .argument("<book>", "the .xlsx or .xlsm file")
    .requiredOption("--out <file>", "the workbook to write")
    .option("--name <name=cells>", "link one parameter by hand, as in Survey_Type=Survey!D10; repeatable", repeatable)
    .action(async (file: string, { out, name = [] }: { out: string; name?: string[] }) => {
      checkOutput(out, [file]);
      const book = openBook(file);
      requireExtension(out, bookExtension(file, book));
      const { links, notes } = await linkWorkbook({ ...(await sessionFor({})), book }, name.map(parseLink));
      await saveBook(book, out);
      warn(notes);
      print(...links, "", `Linked ${counted(links.length, "parameter")}. Check them above. Wrote ${out}.`);
    });
}
