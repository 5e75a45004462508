// The editor is a transparent textarea over a coloured copy of its text, so typing, undo, selection and
// screen readers are the browser's own.

import { byId, el, fill, sign } from "./dom.js";
import { coloured, tokens } from "./highlight.js";

/** @import { Message, Rule } from "./protocol.js" */
/** @typedef {{kind: "error" | "blamed" | "idle", start: number, end: number}} Mark */

// The engine refuses longer texts, and colouring them would stall the page.
const maxColouredLength = 32 * 1024;

/** @type {Map<string | undefined, Editor>} */
const editors = new Map();

/**
 * Puts the cursor at a place in one of the page's editors, and brings it into view.
 * @param {{editor?: string, line?: number, column?: number}} place
 */
export function goTo(place) {
  editors.get(place.editor)?.goTo(place);
}

export class Editor {
  /** @type {Mark[]} */ #errors = [];
  /** @type {Mark[]} */ #blamed = [];
  #copy = el("div", { class: "copy", "aria-hidden": "true" });
  #messages;
  #input;

  /**
   * @param {string} name the id of its place in the page, and its name in requests
   * @param {string} label
   * @param {(text: string) => void} onEdit
   * @param {string} [hint] what to say beside the label
   */
  constructor(name, label, onEdit, hint) {
    this.name = name;
    editors.set(name, this);
    this.#messages = el("ul", { id: `${name}-messages`, class: "messages", "aria-live": "polite" });
    this.#input = el("textarea", {
      id: `${name}-text`,
      spellcheck: "false",
      autocapitalize: "off",
      autocomplete: "off",
      autocorrect: "off",
      "aria-describedby": this.#messages.id,
      input: () => {
        this.#paintUnmarked();
        onEdit(this.#input.value);
      },
    });
    fill(
      byId(name),
      el("label", { for: this.#input.id }, label, hint && el("span", { class: "quiet" }, ` · ${hint}`)),
      el("div", { class: "scroller" }, el("div", { class: "layers" }, this.#copy, this.#input)),
      this.#messages,
    );
    this.#paint();
  }

  /** @param {string} text */
  setText(text) {
    if (text === this.#input.value) return;
    this.#input.value = text;
    this.#paintUnmarked();
  }

  /**
   * Lists those of the messages that are about this editor, and marks the errors in place.
   * @param {{errors?: Message[], notes?: Message[]}} response
   */
  report({ errors = [], notes = [] }) {
    const [myErrors, myNotes] = [errors, notes].map((list) => list.filter((m) => m.editor === this.name));
    this.#errors = myErrors
      .filter((error) => error.line)
      .map((error) => this.#offset(error))
      .map((start) => ({ kind: "error", start, end: start + 1 }));
    this.#input.setAttribute("aria-invalid", `${myErrors.length > 0}`);
    fill(
      this.#messages,
      myErrors.map((message) => this.#item("error", "✕", message)),
      myNotes.map((message) => this.#item("note", "i", message)),
    );
    this.#paint();
  }

  /**
   * Highlights the first of the rules that is in this editor. The engine puts the most relevant first.
   * @param {Rule[]} rules
   * @param {Rule[]} idle changes that no instance put to the test, which are all marked
   */
  blame(rules, idle = []) {
    const marks = (/** @type {Mark["kind"]} */ kind, /** @type {Rule[]} */ list) =>
      list
        .filter((rule) => rule.editor === this.name)
        .map((rule) => {
          const start = this.#offset(rule);
          return { kind, start, end: start + rule.text.length };
        });
    this.#blamed = [...marks("blamed", rules).slice(0, 1), ...marks("idle", idle)];
    this.#paint();
  }

  /** @param {{line?: number, column?: number}} place */
  goTo(place) {
    const at = this.#offset(place);
    this.#input.closest("details")?.toggleAttribute("open", true);
    this.#input.focus({ preventScroll: true });
    this.#input.setSelectionRange(at, at);
    (this.#copy.children[(place.line ?? 1) - 1] ?? this.#input).scrollIntoView({ block: "center" });
  }

  /**
   * @param {string} kind
   * @param {string} symbol
   * @param {Message} message
   */
  #item(kind, symbol, message) {
    const place = message.line
      ? el("button", { class: "link", click: () => this.goTo(message) }, `Line ${message.line}`)
      : null;
    return el("li", { class: kind }, sign(symbol), el("span", {}, place, place && ": ", message.text));
  }

  /**
   * The engine counts columns in characters, and JavaScript in UTF-16 units.
   * @param {{line?: number, column?: number}} place
   */
  #offset({ line = 1, column = 1 }) {
    const lines = this.#input.value.split("\n");
    const before = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    return before + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
  }

  #paintUnmarked() {
    this.#errors = [];
    this.#blamed = [];
    this.#paint();
  }

  #paint() {
    fill(this.#copy, paintLines(this.#input.value, [...this.#errors, ...this.#blamed]));
  }
}

/**
 * @param {string} text
 * @param {Mark[]} marks
 */
function paintLines(text, marks) {
  if (text.length > maxColouredLength) return [el("div", { class: "line" }, text)];
  let line = el("div", { class: "line" });
  const lines = [line];
  let at = 0;
  // The last line is ended too, so that an error at the end of the text has a place.
  for (const token of tokens(`${text}\n`)) {
    for (const piece of token.text.split(/(\n)/).filter(Boolean)) {
      const mark = marks.find(({ start, end }) => start < at + piece.length && at < end);
      if (mark) line.classList.add(`has-${mark.kind}`);
      if (piece === "\n") {
        if (mark?.kind === "error") line.append(el("mark", { class: "error missing" }));
        lines.push((line = el("div", { class: "line" })));
      } else {
        const node = coloured({ kind: token.kind, text: piece });
        line.append(mark ? el("mark", { class: mark.kind }, node) : node);
      }
      at += piece.length;
    }
  }
  return lines.slice(0, -1);
}
