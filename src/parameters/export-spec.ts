import { MODEL_FORMATS } from "../engine/growth-models/formats";
import type { ExportSpec } from "../engine/growth-models/sample";
import { LIMITS } from "../engine/limits";
import { quoted } from "../wording";
import { readSystem } from "./outline-spec";
import { ParameterReader } from "./reader";
import { readPlotDesign, readSettings } from "./survey-spec";

export function readModelPlots(reader: ParameterReader): NonNullable<ExportSpec["plots"]> {
  return { design: readPlotDesign(reader, "Model"), area: reader.number("Model_PlotArea") };
}

function readSpeciesTable(reader: ParameterReader): string[][] {
  const rows = reader
    .rows("Model_Species", LIMITS.species)
    .map((row) => row.map((code) => (typeof code === "string" ? code : "")));
  const seen = new Set<string>();
  const twice = rows.find(([code]) => code !== "" && seen.size === seen.add(code.toUpperCase()).size);
  if (twice) reader.fault("Model_Species", `${quoted(twice[0])} is listed twice. Remove one row.`);
  return rows.filter(([code]) => code !== "");
}

export function readExportSpec(reader: ParameterReader): ExportSpec {
  const [chosen, name] = [reader.text("Model_Format"), reader.text("Model_StandName")];
  const format = MODEL_FORMATS.find((candidate) => candidate.name === chosen);
  if (!/^[a-z\d][\w-]{0,19}$/i.test(name) && !reader.hasFault("Model_StandName"))
    reader.fault(
      "Model_StandName",
      `${quoted(name)} cannot name a file and a sheet. Use 1 to 20 letters, digits, - and _.`,
    );
  const settings = readSettings(reader, format?.uses ?? []);
  const system = settings.Model_Epsg === null ? readSystem(reader) : null;
  if (settings.Model_InDegrees === 1 && !settings.Model_Epsg && !system && !reader.hasFault("Model_Epsg", "Stand_Epsg"))
    reader.fault(
      "Model_InDegrees",
      "longitude and latitude need the stand's coordinate system. Enter Stand_Epsg, or set this to 0.",
    );
  return {
    format: chosen,
    name,
    settings,
    system,
    plots: format?.hasPlots ? readModelPlots(reader) : null,
    species: format?.speciesColumns.length ? readSpeciesTable(reader) : [],
  };
}
