import type { Parameter } from "./definition";
import { findParameter, parametersAbout } from "./table";

/** A parameter's name, with any row, column or stratum, and any "to 1" that follows. Quoted text is the user's. */
const NAMED = /"[^"]*"|\b([A-Z][A-Za-z]+_[A-Za-z\d]+)(\[[\d,]+\])?(?:@(\S*[^\s.,]))?(?: (to|is) ([01])\b)?/g;

/** The label beside a parameter's field. One that others on its forms share says whose it is. */
function labelOf({ name, label, subject }: Parameter): string {
  const isShared = parametersAbout(subject).some((other) => other.label === label && other.name !== name);
  return isShared ? `"${label}" (${name.split("_")[0]})` : `"${label}"`;
}

/** A message with the labels on the screen in place of parameters' names. */
export function withLabels(text: string): string {
  return text.replace(NAMED, (whole, name: string = "", cell = "", stratum?: string, verb?: string, digit?: string) => {
    const found = findParameter(name);
    if (!found) return whole;
    const value = found.columns[0].field.kind === "flag" ? ["No", "Yes"][Number(digit)] : digit;
    return [labelOf(found) + cell, stratum && `in stratum ${stratum}`, verb && `${verb} ${value}`]
      .filter(Boolean)
      .join(" ");
  });
}
