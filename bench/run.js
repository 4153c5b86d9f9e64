const { createStand, runSurvey } = require("../dist");

function time(label, work) {
  work();
  const start = performance.now();
  const result = work();
  console.log(`${label}: ${(performance.now() - start).toFixed(0)} ms`);
  return result;
}

const stand = time("Example stand", () => createStand({ Stand_Seed: 1 }));
time("36 ha stand", () => createStand({ Stand_Seed: 1, Stand_MaxX: 600, Stand_MaxY: 600 }));
for (const type of ["Stocked Quadrats", "5-5-2-2", "Mixedwood Well-Spaced"])
  time(type, () => runSurvey(stand, { Survey_Type: type, Survey_Seed: 1 }));
