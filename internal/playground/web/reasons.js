// Shows the engine's reasons, each with the source rule that it introduces.

import { el } from "./dom.js";
import { goTo } from "./editor.js";
import { code } from "./highlight.js";

/** @import { Reason, Rule } from "./protocol.js" */

/** @param {Reason[]} reasons */
export function showReasons(reasons = []) {
  const items = reasons.map(({ text, rule }) => el("li", {}, text, rule && showRule(rule)));
  return items.length > 0 && el("ul", { class: "reasons" }, items);
}

/**
 * Quotes a rule, with a link to its place in the editor.
 * @param {Rule} rule
 */
export function showRule(rule) {
  const { editor, line, text, bindings } = rule;
  return el(
    "div",
    { class: "quoted" },
    el("button", { class: "link quiet", click: () => goTo(rule) }, `${editor}, line ${line}`),
    code(text),
    bindings && el("span", { class: "quiet" }, `with ${bindings.join(", ")}`),
  );
}
