// Shows a verdict on each of the four notions, and the details of one.

import { capitalise, el, quiet, sentence } from "./dom.js";
import { showPairs } from "./pairs.js";
import { asides, card, outcomeOf } from "./verdicts.js";
import { showWitness } from "./witness.js";

/** @import { Comparison, Result } from "./protocol.js" */

const whatIsAdded = {
  strong: "with any rules added",
  uniform: "with any facts added",
  external: "with any input facts added",
  ordinary: "with nothing added",
};

const words = {
  proved: "Equivalent",
  bounded: "No difference found",
  different: "Different",
  unknown: "Unknown",
};

/**
 * Returns the result for the notion, or else that of the weakest notion that fails, which has the simplest witness.
 * @param {Comparison} comparison
 * @param {string} notion
 */
export function chosenResult({ results }, notion) {
  return (
    results.find((result) => result.notion === notion) ??
    results.findLast(({ verdict }) => verdict === "different") ??
    results[0]
  );
}

/**
 * @param {Comparison} comparison
 * @param {Result} chosen
 * @param {(notion: string) => void} choose
 */
export function showNotions(comparison, chosen, choose) {
  const cards = comparison.results.map((result) => {
    const [name, outcome] = [result.notion, outcomeOf(result)];
    return card(
      {
        name,
        meaning: whatIsAdded[name],
        outcome,
        words: words[outcome],
        hasWarning: Boolean(result.warnings),
      },
      { "aria-pressed": `${result === chosen}`, click: () => choose(name) },
    );
  });
  return [el("div", { class: "verdicts" }, cards), showDetails(chosen), showPairs(comparison)];
}

export function showNoVerdicts() {
  const cards = Object.entries(whatIsAdded).map(([name, meaning]) =>
    card({ name, meaning, outcome: "none", words: "No verdict" }, { disabled: true }),
  );
  return el("div", { class: "verdicts" }, cards);
}

/** @param {Comparison} comparison */
export function summariseNotions({ results }) {
  return results.map((result) => `${capitalise(result.notion)}: ${words[outcomeOf(result)]}.`).join(" ");
}

/** @param {Result} result */
function showDetails(result) {
  const { notion, covered, reason, witness, constants, warnings, hints } = result;
  const added = whatIsAdded[notion];
  const headings = {
    proved: `The programs have the same answers ${added}`,
    bounded: "No difference was found, but only some contexts were searched",
    different: witness?.context
      ? "This context tells the programs apart"
      : "The programs differ as they stand",
    unknown: `It is not known whether the answers are the same ${added}`,
  };
  return el(
    "section",
    { id: "details", class: "panel" },
    el("p", { class: "overline" }, `${notion} equivalence`),
    el("h2", {}, headings[outcomeOf(result)]),
    asides("Warning", warnings),
    reason && el("p", {}, sentence(reason)),
    constants && el("p", {}, `This holds for the constants ${constants.join(", ")}.`),
    covered &&
      el("p", {}, `Searched: ${covered}. Other contexts were not, and one of them may show a difference.`),
    witness && showWitness(witness),
    asides("Hint", hints),
    showPredicates(result),
  );
}

/** @param {Result} result */
function showPredicates({ inputs = [], shown = [], privateLeft = [], privateRight = [] }) {
  const roles = {
    Inputs: inputs,
    Shown: shown,
    "Private on the left": privateLeft,
    "Private on the right": privateRight,
  };
  const listed = Object.entries(roles).filter(([, names]) => names === inputs || names.length > 0);
  return quiet(listed.map(([role, names]) => `${role}: ${names.join(", ") || "none"}`).join(" · "));
}
