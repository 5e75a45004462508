// The cards that show verdicts, on the notions and on diff's claims alike.

import { capitalise, el, sign } from "./dom.js";

/** @typedef {"proved" | "bounded" | "different" | "unknown"} Outcome */

// A bounded verdict shares no word, sign or colour with a proved one.
export const outcomes = {
  proved: { symbol: "✓", remark: "proved" },
  bounded: { symbol: "≈", remark: "not a proof" },
  different: { symbol: "≠", remark: "with a witness" },
  unknown: { symbol: "?", remark: "undecided" },
  none: { symbol: "–", remark: "see the error above" },
};

/**
 * @param {{verdict: "equivalent" | "different" | "holds" | "fails" | "unknown", scope: string}} result
 * @returns {Outcome}
 */
export function outcomeOf({ verdict, scope }) {
  if (verdict === "unknown") return verdict;
  if (verdict === "different" || verdict === "fails") return "different";
  return scope === "exact" ? "proved" : "bounded";
}

/**
 * @param {{name: string, meaning: string, outcome: Outcome | "none", words: string, hasWarning?: boolean}} verdict
 * @param {import("./dom.js").Attributes} attributes
 */
export function card({ name, meaning, outcome, words, hasWarning }, attributes) {
  const { symbol, remark } = outcomes[outcome];
  return el(
    "button",
    { class: `verdict ${outcome}`, "data-key": name, ...attributes },
    el("span", { class: "notion" }, capitalise(name)),
    el("span", { class: "quiet" }, meaning),
    el("strong", {}, sign(symbol), words),
    el("span", { class: "remark" }, remark),
    hasWarning && el("span", { class: "tag" }, "with a warning"),
  );
}

/**
 * Shows what the engine has to say beside a verdict.
 * @param {"Warning" | "Hint" | "Remark"} kind
 * @param {string[]} texts
 */
export function asides(kind, texts = []) {
  const style = kind === "Warning" ? "warning" : "hint";
  return texts.map((text) => el("p", { class: style }, el("strong", {}, `${kind} `), text));
}
