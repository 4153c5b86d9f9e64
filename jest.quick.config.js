// The tests that need no build, browser or stand-in Excel, without the slowest of them.
module.exports = {
  ...require("./jest.config"),
  testMatch: ["**/test/{engine,parameters,files,jobs}/*.test.js", "**/test/workbook/xlsx-*.test.js"],
  testPathIgnorePatterns: ["/(fit|plan|pattern|xlsx-valid|sharing)\\.test"],
};
