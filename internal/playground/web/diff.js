// Shows what a rewrite changed: the outcome, what was inferred, the claims, and the changed statements.

import { el, quiet, sentence, set, sign } from "./dom.js";
import { listing } from "./highlight.js";
import { showReasons, showRule } from "./reasons.js";
import { asides, card, outcomeOf, outcomes } from "./verdicts.js";

/** @import { Change, Claim, ClaimWitness, Diff } from "./protocol.js" */

const words = { proved: "Holds", bounded: "No failure found", different: "Fails", unknown: "Unknown" };

const statuses = {
  idle: "no instance searched put these to the test",
  exercised: "these applied on some instance that was searched",
  proved: "a proof covers these",
};

/**
 * Returns the claim of that name, or else the one that most needs a look.
 * @param {Diff} diff
 * @param {string} name
 */
export function chosenClaim({ claims, mostSerious }, name) {
  return (
    claims.find(({ claim }) => claim === name) ??
    claims.find(({ claim }) => claim === mostSerious) ??
    claims.find(({ verdict }) => verdict === "unknown") ??
    claims.find(({ scope }) => scope === "bounded") ??
    claims[0]
  );
}

/**
 * @param {Diff} diff
 * @param {Claim} chosen
 * @param {{choose: (claim: string) => void, editShape: () => void}} actions
 */
export function showDiff(diff, chosen, { choose, editShape }) {
  const cards = diff.claims.map((claim) => {
    const [name, outcome] = [claim.claim, outcomeOf(claim)];
    return card(
      { name, meaning: claim.meaning, outcome, words: words[outcome] },
      { "aria-pressed": `${claim === chosen}`, click: () => choose(name) },
    );
  });
  const outcome = outcomeOf(diff);
  return [
    el(
      "section",
      { id: "outcome", class: `panel ${outcome}` },
      el("h2", {}, sign(outcomes[outcome].symbol), diff.summary),
      asides("Warning", diff.warnings),
      showInferred(diff, editShape),
    ),
    el("div", { class: "verdicts claims" }, cards),
    showClaim(chosen),
    showChanges(diff.changes),
    ...asides("Remark", diff.remarks),
  ];
}

export function showNoDiff() {
  return el("section", { id: "outcome", class: "panel" }, quiet("No verdict: see the error above."));
}

/**
 * @param {Diff} diff
 * @param {() => void} editShape
 */
function showInferred({ compared, renamed, inputs, assumed, constants, covered }, editShape) {
  const edit = el("button", { class: "link", click: editShape }, "Edit the shape");
  const rows = {
    Compared: compared?.join(", ") ?? "no predicates",
    Renamed: renamed?.join(", "),
    Inputs: inputs?.join(", ") ?? "none",
    Shape: (assumed ?? inputs) && [`${assumed?.join("; ") ?? "no constraints"} · `, edit],
    Constants: constants?.join("; "),
    Searched: covered,
  };
  return el(
    "dl",
    { id: "inferred" },
    Object.entries(rows).flatMap(([name, value]) => (value ? [el("dt", {}, name), el("dd", {}, value)] : [])),
  );
}

/** @param {Claim} claim */
function showClaim(claim) {
  const { meaning, reason, witness } = claim;
  const headings = {
    proved: "It is proved for instances of any size",
    bounded: "No failure was found, but only some instances were searched",
    different: witness?.facts.length ? "It fails on this instance" : "It fails on the empty instance",
    unknown: "It is not known whether it holds",
  };
  return el(
    "section",
    { id: "details", class: "panel" },
    el("p", { class: "overline" }, `${claim.claim}: ${meaning}`),
    el("h2", {}, headings[outcomeOf(claim)]),
    reason && el("p", {}, sentence(reason)),
    witness && showWitness(witness),
  );
}

/** @param {ClaimWitness} witness */
function showWitness({ facts, constants, outcome, answer, costs, complete, minimal, reasons }) {
  return [
    facts.length > 0 && el("div", { id: "context", class: "long" }, listing(facts.join(" "))),
    constants && el("p", {}, `The constants are set to ${constants.join(", ")}.`),
    !minimal && facts.length > 0 && quiet("A smaller instance may do."),
    el("p", {}, outcome),
    el("p", { class: "listing long" }, set(answer)),
    costs && quiet(sentence(costs)),
    !complete && quiet("The instance or the answer was cut short."),
    showReasons(reasons),
  ];
}

/** @param {Change[]} changes */
function showChanges(changes = []) {
  const groups = Object.entries(statuses).flatMap(([status, meaning]) => {
    const rules = changes.filter((change) => change.status === status).map(({ rule }) => showRule(rule));
    const title = el("p", {}, el("strong", {}, `${rules.length} ${status}`), `: ${meaning}`);
    return rules.length > 0 ? el("div", { class: status }, title, rules) : [];
  });
  return el(
    "section",
    { id: "changes", class: "panel" },
    el("h2", {}, "Changed statements"),
    groups.length > 0 ? groups : quiet("None."),
  );
}
