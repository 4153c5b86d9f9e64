import fc from "fast-check";
import { fromRegion, inRegion } from "../../src/parameters/typed-numbers";

const REGIONS = [
  { decimal: ".", thousands: "," },
  { decimal: ",", thousands: "." },
  { decimal: ",", thousands: "\u202f" },
  { decimal: ".", thousands: "’" },
];

test.each([
  // Typed, and then what it is in English, German, French and Swiss settings.
  ["62,500", "62500", "62.500", "62.500", "62500 or 62.5?"],
  ["1.400", "1.400", "1400", "1400 or 1,4?", "1.400"],
  ["10.000", "10.000", "10000", "10000 or 10?", "10.000"],
  ["62,5", "62.5?", "62.5", "62.5", "62.5?"],
  ["62.5", "62.5", "62,5?", "62,5?", "62.5"],
  ["0.125", "0.125", "0,125?", "0,125?", "0.125"],
  ["1 400", "1400", "1400", "1400", "1400"],
  ["1'400", "1400", "1400", "1400", "1400"],
  ["1\u00a0400,5", "1\u00a0400,5?", "1400.5", "1400.5", "1\u00a0400,5?"],
  ["-1.400,5", "-1.400,5?", "-1400.5", "-1.400,5?", "-1.400,5?"],
  ["1,234,567.5", "1234567.5", "1,234,567.5?", "1,234,567.5?", "1,234,567.5?"],
  ["14 00", "14 00?", "14 00?", "14 00?", "14 00?"],
  [" 12,5 % ", "12.5 %?", "12.5 %", "12.5 %", "12.5 %?"],
  ["1,5e3", "1.5e3?", "1.5e3", "1.5e3", "1.5e3?"],
])("%j follows the region, or becomes a question", (typed, ...expected) => {
  expect(REGIONS.map((region) => fromRegion(typed, region))).toEqual(expected);
});

test("three decimals are doubted where they give far too little", () => {
  expect(fromRegion("1,400", REGIONS[1], { usual: 1200 })).toBe("1400 or 1,4?");
  expect(fromRegion("1.400", REGIONS[0], { usual: 1200 })).toBe("1400 or 1.4?");
  expect(fromRegion("62,500", REGIONS[1], { usual: 200 })).toBe("62.500");
  expect(fromRegion("1,4", REGIONS[1], { usual: 1200 })).toBe("1.4");
});

test("a thousands mark is doubted where no value can be that large", () => {
  expect(fromRegion("1,400", REGIONS[0], { isSmall: true })).toBe("1400 or 1.4?");
  expect(fromRegion("1.400", REGIONS[1], { isSmall: true })).toBe("1400 or 1,4?");
});

test.each(["", ".", "SW, AT", "5-5-2-2", "[1.5, 2]", "Planted_Density[1,2]", "62,5?"])("%j is left alone", (text) => {
  for (const region of REGIONS) expect([fromRegion(text, region), inRegion(text, region)]).toEqual([text, text]);
});

test("whatever a field shows, it takes back unchanged", () => {
  const number = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.nat(1e6).map((it) => it / 1000),
  );
  fc.assert(
    fc.property(number, fc.constantFrom("", "%"), fc.constantFrom(...REGIONS), (value, sign, region) => {
      expect(fromRegion(inRegion(value + sign, region), region)).toBe(value + sign);
    }),
  );
});
