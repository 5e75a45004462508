// The Compare view: two programs, and either what the rewrite changed or a verdict on each notion.

import { chosenClaim, showDiff, showNoDiff } from "./diff.js";
import { byId, fill } from "./dom.js";
import { Editor, goTo } from "./editor.js";
import { chosenResult, showNotions, showNoVerdicts, summariseNotions } from "./notions.js";

/** @import { State } from "./link.js" */
/** @import { Actions } from "./main.js" */
/** @import { Comparison, Diff, Reason, Request, Response, Rule } from "./protocol.js" */

const labels = {
  left: ["Left program", "the old encoding"],
  right: ["Right program", "the new encoding"],
  instance: ["Example instance", "optional: facts that you run the encodings on"],
  assume: ["Assumptions"],
  shape: ["Shape"],
};

/** The editors that are folded away, and the id of the element that folds each. */
const folded = /** @type {const} */ ([
  ["assume", "assumptions"],
  ["shape", "shaping"],
]);

const questions = ["diff", "notions"];

export class CompareView {
  #state;
  #actions;
  #editors;

  /**
   * @param {State} state
   * @param {Actions} actions
   */
  constructor(state, actions) {
    this.#state = state;
    this.#actions = actions;
    this.#editors = Object.entries(labels).map(
      ([name, [label, hint]]) => new Editor(name, label, (text) => this.#edit(name, text), hint),
    );
    for (const question of questions) {
      byId(`ask-${question}`).addEventListener("click", () => {
        this.#turnTo(question);
        actions.choose({ question });
      });
    }
    byId("relearn").addEventListener("click", () => {
      actions.choose({ shape: "" });
      this.#setShape("");
      this.#showShapeSource();
      goTo({ editor: "shape" });
    });
  }

  /** Shows the state's programs, and forgets the verdicts on earlier ones. */
  load() {
    for (const editor of this.#editors)
      editor.setText(this.#state[/** @type {keyof labels} */ (editor.name)]);
    for (const [name, id] of folded) byId(id).toggleAttribute("open", this.#state[name] !== "");
    const { question, instance, shape } = this.#state;
    this.#turnTo(question || (instance.trim() || shape ? "diff" : "notions"));
    this.#showShapeSource();
    fill(byId("comparison"));
  }

  /** @returns {Request} */
  request() {
    const { left, right, question, assume, instance, shape } = this.#state;
    return { view: "compare", left, right, question, assume, instance, shape };
  }

  /** @param {Response} response */
  show(response) {
    const { errors, comparison, diff } = response;
    // Where the user has not chosen the question, the engine has.
    if (!errors) this.#turnTo(diff ? "diff" : "notions");
    if (diff && this.#state.shape === "") this.#setShape(diff.shape ?? "");
    for (const editor of this.#editors) editor.report(response);
    for (const [name, id] of folded) {
      if (errors?.some(({ editor }) => editor === name)) byId(id).toggleAttribute("open", true);
    }
    if (diff) this.#showDiff(diff);
    else if (comparison) this.#showNotions(comparison);
    else fill(byId("comparison"), byId("shaping").hidden ? showNoVerdicts() : showNoDiff());
  }

  /**
   * Words the outcome for screen readers.
   * @param {Response} response
   */
  summarise({ comparison, diff }) {
    return comparison ? summariseNotions(comparison) : (diff?.summary ?? "");
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  #edit(name, text) {
    if (name !== "instance" && name !== "shape") return this.#actions.edit({ [name]: text });
    // No shape asks for the learnt one, so a shape whose lines were all deleted keeps a line end.
    this.#actions.edit({ [name]: name === "shape" ? text || "\n" : text, question: "diff" });
    this.#turnTo("diff");
    this.#showShapeSource();
  }

  /**
   * Shows the editor that the question needs, and drops the answer to the other question.
   * @param {string} question
   */
  #turnTo(question) {
    if (byId(`ask-${question}`).ariaPressed === "true") return;
    for (const each of questions) byId(`ask-${each}`).ariaPressed = `${each === question}`;
    byId("shaping").hidden = question !== "diff";
    byId("assumptions").hidden = question === "diff";
    fill(byId("comparison"));
    this.#mark([]);
  }

  /** @param {string} text */
  #setShape(text) {
    this.#editors.find(({ name }) => name === "shape")?.setText(text);
  }

  #showShapeSource() {
    const isEdited = this.#state.shape !== "";
    byId("shape-source").textContent = isEdited ? "edited" : "learnt";
    byId("relearn").hidden = !isEdited;
  }

  /** @param {Diff} diff */
  #showDiff(diff) {
    const chosen = chosenClaim(diff, this.#state.claim);
    const choose = (/** @type {string} */ claim) => {
      this.#actions.remember({ claim });
      this.#showDiff(diff);
    };
    fill(byId("comparison"), showDiff(diff, chosen, { choose, editShape: () => goTo({ editor: "shape" }) }));
    const idle = diff.changes?.filter(({ status }) => status === "idle").map(({ rule }) => rule);
    this.#mark(chosen.witness?.reasons, idle);
  }

  /** @param {Comparison} comparison */
  #showNotions(comparison) {
    const chosen = chosenResult(comparison, this.#state.notion);
    const choose = (/** @type {string} */ notion) => {
      this.#actions.remember({ notion });
      this.#showNotions(comparison);
    };
    fill(byId("comparison"), showNotions(comparison, chosen, choose));
    this.#mark(chosen.witness?.reasons);
  }

  /**
   * @param {Reason[]} reasons
   * @param {Rule[]} [idle]
   */
  #mark(reasons = [], idle) {
    const blamed = reasons.flatMap(({ rule }) => rule ?? []);
    for (const editor of this.#editors) editor.blame(blamed, idle);
  }
}
