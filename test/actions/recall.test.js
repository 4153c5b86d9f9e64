import { createStand } from "../../src/actions/create-stand";
import { evaluationStep } from "../../src/actions/evaluate";
import { recallResults } from "../../src/actions/load-stand";
import { compileMyPlots, previewTallies } from "../../src/actions/my-plots";
import { ripleyStep } from "../../src/actions/pattern";
import { runStep } from "../../src/actions/steps/run-step";
import { surveyStep } from "../../src/actions/survey";
import { chartSvg } from "../../src/figures/chart-svg";
import { openPane } from "../support/excel-pane";
import { readyExcel } from "../support/sessions";

const charts = (parts) => parts.flatMap(({ figures = [] }) => figures.map((figure) => chartSvg(figure)));

test("a pane that is opened later has the stand, the plots, and each card's tables and charts", async () => {
  const { host, session } = await readyExcel({ Evaluate_Repeats: 20, Evaluate_TruthPlots: 10_000, Ripley_Radius: 8 });
  const { current } = await createStand(session());
  const done = [];
  for (const step of [surveyStep, evaluationStep, ripleyStep]) done.push(await runStep(session(), step));

  const { pane } = await openPane(host);
  const { recalled, plotSets } = pane.results.state;
  expect(pane.results.state.current.summary.cohorts.map(({ cohort }) => cohort)).toContain(201);
  expect(pane.results.state.current.digest).toBe(current.digest);
  expect(plotSets[0].centres).toEqual(done[0].result.plots.map(({ x, y }) => ({ x, y })));
  for (const { record, parts } of done) {
    expect(recalled[record.digest].map(({ table, text }) => table ?? text)).toEqual(
      parts.map((it) => it.table ?? it.text),
    );
    expect(charts(recalled[record.digest])).toEqual(charts(parts));
  }
  expect(charts(done[1].parts).length).toBeGreaterThan(1);

  // A card that was edited on its sheet is not shown, and neither is that of another run.
  host.set("Simulator Records!C7", host.get("Simulator Records!C7").replace("truth", "proof"));
  const wanted = [done[0].record, done[1].record, { ...done[2].record, digest: "another" }];
  expect((await recallResults(session(), wanted, {})).parts.map(Boolean)).toEqual([true, false, false]);
});

test("the same tallies, read in another way, do not show the earlier card", async () => {
  const { session } = await readyExcel();
  const records = [];
  const compile = async (order) => {
    const given = session({ onDone: ({ record }) => records.push(record) });
    return compileMyPlots(given, await previewTallies(given, order));
  };
  await compile({ file: { name: "plots.csv", bytes: new TextEncoder().encode("Plot,SW\n1,2\n2,0\n3,1") } });
  await compile({ file: null, choices: { plotCount: 10 } });
  const { parts } = await recallResults(session(), records, {});
  expect(parts.map((it) => it?.[0].text)).toEqual([undefined, "Stocked Quadrats: 10 real plots"]);
});

test("a chart from a workbook cannot add markup to the pane", () => {
  const column = { header: "", format: "0", values: [1, 2] };
  const series = [{ name: "", x: column, y: column, colour: '"><img src=x>', line: "solid" }];
  for (const kind of ["scatter", "column"])
    expect(chartSvg({ title: "", xAxis: { title: "" }, yAxis: { title: "" }, series, kind })).not.toContain("<img");
});
