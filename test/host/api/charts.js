const { formatAddress, formatBox } = require("../book/addresses");
const { internal, invalid, notFound } = require("../errors");
const { isBoolean, isColour, isNumber, isOneOf, isText, setters } = require("./members");

const isSize = isNumber(0);
const AXIS = {
  minimum: isNumber(),
  maximum: isNumber(),
  majorUnit: isNumber(Number.MIN_VALUE),
  numberFormat: isText(),
  position: isOneOf("Automatic", "Minimum"),
  tickLabelPosition: isOneOf("NextToAxis", "Low"),
};
const SERIES = {
  chartType: isOneOf("XYScatter", "XYScatterLines", "XYScatterLinesNoMarkers"),
  markerStyle: isOneOf("None", "Circle", "Square", "Diamond", "Triangle", "Plus"),
  markerSize: isNumber(2, 72),
  markerBackgroundColor: isColour,
  markerForegroundColor: isColour,
};
const LINE = { color: isColour, lineStyle: isOneOf("Continuous", "Dash") };
const TITLE = { text: isText(), visible: isBoolean };
const LEGEND = { visible: isBoolean, position: isOneOf("Right", "Bottom") };
const PLOT_AREA = {
  position: isOneOf("Custom"),
  insideLeft: isSize,
  insideTop: isSize,
  insideWidth: isSize,
  insideHeight: isSize,
};

/** An object whose settings are kept in `state`, which is what a test sees of the chart. */
function part(type, state, checks, guard = () => {}) {
  const store = (change) => {
    guard();
    Object.assign(state, change);
  };
  return { type, set: setters(checks, store) };
}

function addressOf({ place: { sheet, box } }) {
  if (box.rows > 1 && box.columns > 1) throw invalid("a series takes one row or one column");
  return formatAddress(sheet, box);
}

function series(host, owner, state) {
  const guard = () => {
    if (host.refused.chartStyling) throw internal();
  };
  const fill = (colour) => part("ChartFill", state, { fill: isColour }, guard).set.fill(colour);
  const format = {
    line: () => part("ChartLineFormat", (state.line ??= {}), LINE, guard),
    fill: () => ({ type: "ChartFill", call: { setSolidColor: fill } }),
  };
  return {
    ...part("ChartSeries", state, SERIES, guard),
    get: { format: () => ({ type: "ChartSeriesFormat", get: format }) },
    call: {
      setValues: (range) => void (state.y = addressOf(range)),
      setXAxisValues: (range) => void (state.x = addressOf(range)),
      delete: () => void owner.series.splice(owner.series.indexOf(state), 1),
    },
  };
}

function seriesCollection(host, owner) {
  return {
    type: "ChartSeriesCollection",
    get: { count: () => owner.series.length },
    call: {
      add(name) {
        if (owner.series.length === 255) throw invalid("a chart holds 255 series");
        owner.series.push({ name: isText()(name) });
        return series(host, owner, owner.series.at(-1));
      },
      getItemAt(index) {
        if (!owner.series[index]) throw invalid("there is no such series");
        return series(host, owner, owner.series[index]);
      },
    },
  };
}

function chart(host, sheet, state) {
  const guard = () => sheet.checkUnprotected();
  const axis = (key) => () => ({
    ...part("ChartAxis", state[key], AXIS, guard),
    get: { title: () => part("ChartAxisTitle", (state[key].title ??= {}), TITLE, guard) },
  });
  return {
    ...part("Chart", state, { name: isText(), width: isSize, height: isSize }, guard),
    get: {
      name: () => state.name,
      title: () => part("ChartTitle", state.title, TITLE, guard),
      legend: () => part("ChartLegend", state.legend, LEGEND, guard),
      plotArea: () => part("ChartPlotArea", state.plotArea, PLOT_AREA, guard),
      axes: () => ({ type: "ChartAxes", get: { categoryAxis: axis("xAxis"), valueAxis: axis("yAxis") } }),
      series: () => seriesCollection(host, state),
    },
    call: {
      setPosition: (corner) => void (state.corner = formatBox(corner.place.box)),
      delete() {
        guard();
        sheet.charts.splice(sheet.charts.indexOf(state), 1);
      },
    },
  };
}

function newChart(name, chartType, guessed = []) {
  return { name, chartType, series: guessed, title: {}, legend: {}, plotArea: {}, xAxis: {}, yAxis: {} };
}

function charts(host, sheet) {
  return {
    type: "ChartCollection",
    items: () => sheet.charts.map((state) => chart(host, sheet, state)),
    call: {
      add(chartType, source, seriesBy) {
        sheet.checkUnprotected();
        if (host.refused.charts) throw internal();
        isOneOf("XYScatter", "ColumnClustered")(chartType);
        isOneOf("Columns")(seriesBy);
        // ASSUMPTION: Excel makes one series of a column, and none if it is empty.
        const isEmpty = host.book.values(source.place).every(([cell]) => cell === "");
        const guessed = isEmpty ? [] : [{ name: "Series1", y: addressOf(source) }];
        sheet.charts.push(newChart(`Chart ${sheet.charts.length + 1}`, chartType, guessed));
        return chart(host, sheet, sheet.charts.at(-1));
      },
      getItem(name) {
        const state = sheet.charts.find((it) => it.name === name);
        if (!state) throw notFound();
        return chart(host, sheet, state);
      },
    },
  };
}

module.exports = { charts, newChart };
