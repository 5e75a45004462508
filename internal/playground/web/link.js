// The page's state, and its form in the URL's fragment. Links outlive releases: a change to a field's
// meaning needs a new version, and the old ones must still be read. See docs/playground.md.

/** @typedef {"compare" | "explore" | "lessons"} View */
/**
 * @typedef {object} State
 * @property {View} view
 * @property {string} left
 * @property {string} right
 * @property {string} question "diff", "notions", or "" to let the engine choose
 * @property {string} assume
 * @property {string} notion the notion whose details are shown, or "" to let the page choose
 * @property {string} instance
 * @property {string} shape the shape as the user edited it, or "" for the learnt one
 * @property {string} claim the claim whose details are shown, or "" to let the page choose
 * @property {string} program
 * @property {string} model the set to explain, as "{a b}", or "" to let the page choose
 * @property {string} show the open panels, as "completion trace"
 * @property {string} lesson
 */

const version = "1";

/** @type {Record<View, Exclude<keyof State, "view">[]>} */
const fieldsOf = {
  compare: ["left", "right", "question", "assume", "notion", "instance", "shape", "claim", "lesson"],
  explore: ["program", "model", "show", "lesson"],
  lessons: ["lesson"],
};

/** @type {State} */
export const firstVisit = {
  view: "compare",
  left: "% p and q, exactly one of them\np :- not q.\nq :- not p.\n",
  right: "% the same, as a choice?\n1 { p; q } 1.\n",
  question: "",
  assume: "",
  notion: "",
  instance: "",
  shape: "",
  claim: "",
  program: "{ match }.\nfire :- match.\nfire :- heat.\nheat :- fire.\ncold :- not heat.\n",
  model: "{fire heat}",
  show: "",
  lesson: "",
};

/**
 * Writes what the state's view needs. The view comes last, so that a link never ends in a program's
 * full stop, which mail and chat programs would cut off.
 * @param {Partial<State> & {view: View}} state
 */
export function toFragment(state) {
  const parameters = new URLSearchParams({ v: version });
  for (const field of fieldsOf[state.view]) {
    if (state[field]) parameters.set(field, state[field]);
  }
  parameters.set("view", state.view);
  return `#${parameters}`;
}

/**
 * Reads a fragment, or throws an error that says why it cannot.
 * @param {string} fragment
 * @returns {Partial<State>}
 */
export function fromFragment(fragment) {
  if (fragment.length <= 1) return {};
  const parameters = new URLSearchParams(fragment.slice(1));
  const [found, view] = [parameters.get("v"), /** @type {View} */ (parameters.get("view"))];
  if (found !== null && found !== version) {
    throw new Error(`This link has format version ${found}, and this playground reads version ${version}.`);
  }
  if (found === null || !Object.hasOwn(fieldsOf, view)) {
    throw new Error("This link cannot be read. It may have been cut short when it was copied.");
  }
  if (!["", "diff", "notions"].includes(parameters.get("question") ?? "")) {
    throw new Error('This link cannot be read: its question must be "diff" or "notions".');
  }
  // Line ends are changed as a textarea changes them, so that the engine's places fit the editor.
  const values = fieldsOf[view].map((field) => [
    field,
    (parameters.get(field) ?? "").replace(/\r\n?/g, "\n"),
  ]);
  return { view, ...Object.fromEntries(values) };
}
