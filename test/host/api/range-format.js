const { invalid } = require("../errors");
const { hasFields, isBoolean, isColour, isNumber, isOneOf, isText, setters } = require("./members");

const isSide = isOneOf("EdgeTop", "EdgeBottom", "EdgeLeft", "EdgeRight", "InsideHorizontal", "InsideVertical");
const FONT = { bold: isBoolean, italic: isBoolean, size: isNumber(1, 409), color: isColour };
const BORDER = { style: isOneOf("Continuous"), weight: isOneOf("Thin"), color: isColour };
const ALIGNMENT = {
  horizontalAlignment: isOneOf("Left", "Center", "Right", "CenterAcrossSelection"),
  verticalAlignment: isOneOf("Top", "Center", "Bottom"),
  wrapText: isBoolean,
};

/** Styles are kept flat, under keys such as "font.bold" and "EdgeTop.color". */
function rangeFormat(sheet, box) {
  const part = (type, prefix, checks) => ({
    type,
    set: setters(checks, (change) => {
      const [[member, value]] = Object.entries(change);
      sheet.paint(box, { [`${prefix}.${member}`]: value });
    }),
  });
  const resize = (sizes, first, count, test) => (size) => {
    sheet.checkUnprotected();
    for (let at = first; at < first + count; at++) sizes[at] = test(size);
  };
  return {
    type: "RangeFormat",
    get: {
      font: () => part("RangeFont", "font", FONT),
      fill: () => part("RangeFill", "fill", { color: isColour }),
      borders: () => ({
        type: "RangeBorderCollection",
        call: { getItem: (side) => part("RangeBorder", isSide(side), BORDER) },
      }),
    },
    set: {
      ...setters(ALIGNMENT, (change) => sheet.paint(box, change)),
      columnWidth: resize(sheet.settings.columnWidths, box.column, box.columns, isNumber(0, 1343)),
      rowHeight: resize(sheet.settings.rowHeights, box.row, box.rows, isNumber(0, 409.5)),
    },
  };
}

const isBounds = hasFields({ formula1: isNumber(), formula2: isNumber(), operator: isOneOf("Between") });
const isRule = hasFields({
  list: hasFields({ inCellDropDown: isBoolean, source: isText(255) }),
  wholeNumber: isBounds,
  decimal: isBounds,
});
const VALIDATION = {
  ignoreBlanks: isBoolean,
  prompt: hasFields({ showPrompt: isBoolean, title: isText(32), message: isText(255) }),
  errorAlert: hasFields({ showAlert: isBoolean, style: isOneOf("Stop"), title: isText(32), message: isText(225) }),
};

function validation(sheet, box) {
  const paint = (change) => sheet.paint(box, change);
  return {
    type: "DataValidation",
    set: {
      ...setters(VALIDATION, paint),
      rule(rule) {
        // ASSUMPTION: a rule cannot be laid over another.
        if (sheet.styleAt(box.row, box.column).rule) throw invalid("the cells already have a rule");
        paint({ rule: isRule(rule) });
      },
    },
    call: {
      clear: () => paint({ rule: undefined, ignoreBlanks: undefined, prompt: undefined, errorAlert: undefined }),
    },
  };
}

module.exports = { rangeFormat, validation };
