// The types of requests and responses. They mirror ../engine/protocol.go, which explains the fields.

/**
 * @typedef {{view: "compare", left: string, right: string, question: string, assume: string,
 *     instance: string, shape: string}
 *   | {view: "explore", program: string, model: string, completion: boolean, trace: boolean}} Request
 * @typedef {{errors?: Message[], notes?: Message[], comparison?: Comparison, diff?: Diff,
 *   exploration?: Exploration}} Response
 * @typedef {{editor?: string, line?: number, column?: number, text: string}} Message
 * @typedef {{editor: string, line: number, column: number, text: string, bindings?: string[]}} Rule
 * @typedef {{text: string, rule?: Rule}} Reason
 */

/**
 * @typedef {{results: Result[], se?: Pair[], ue?: Pair[], pairsNote?: string}} Comparison
 * @typedef {{here: string[], there: string[], left: boolean, right: boolean}} Pair
 * @typedef {{answers: {atoms: string[], cost?: number[], only?: boolean}[], complete: boolean}} Answers
 * @typedef {{kind: "se" | "ue", here: string[], there: string[], modelOf: string}} Separating
 * @typedef {{context: string, left: Answers, right: Answers, separating?: Separating, reasons?: Reason[]}} Witness
 */

/**
 * @typedef {object} Result
 * @property {"strong" | "uniform" | "external" | "ordinary"} notion
 * @property {"equivalent" | "different" | "unknown"} verdict
 * @property {"exact" | "bounded"} scope
 * @property {string} [covered]
 * @property {string} [reason]
 * @property {string[]} [constants]
 * @property {string[]} [warnings]
 * @property {string[]} [hints]
 * @property {Witness} [witness]
 * @property {string[]} [inputs]
 * @property {string[]} [shown]
 * @property {string[]} [privateLeft]
 * @property {string[]} [privateRight]
 */

/**
 * @typedef {object} Diff
 * @property {"equivalent" | "different" | "unknown"} verdict
 * @property {"exact" | "bounded"} scope
 * @property {string} summary
 * @property {string[]} [warnings]
 * @property {string[]} [compared]
 * @property {string[]} [renamed]
 * @property {string[]} [inputs]
 * @property {string[]} [assumed]
 * @property {string[]} [constants]
 * @property {string} [covered]
 * @property {string} [shape]
 * @property {Claim[]} claims
 * @property {string} [mostSerious]
 * @property {Change[]} [changes]
 * @property {string[]} [remarks]
 */

/**
 * @typedef {object} Claim
 * @property {string} claim
 * @property {string} meaning
 * @property {"holds" | "fails" | "unknown"} verdict
 * @property {"exact" | "bounded"} scope
 * @property {string} [reason]
 * @property {ClaimWitness} [witness]
 */

/**
 * @typedef {{facts: string[], constants?: string[], outcome: string, answer: string[], costs?: string,
 *   complete: boolean, minimal: boolean, reasons?: Reason[]}} ClaimWitness
 * @typedef {{rule: Rule, status: "proved" | "exercised" | "idle"}} Change
 */

/**
 * @typedef {object} Exploration
 * @property {Models} classical
 * @property {Models} supported
 * @property {Models} stable
 * @property {Explanation} [explanation]
 * @property {string} [modelError]
 * @property {Graph} [graph]
 * @property {{formulas: string[], complete: boolean}} [completion]
 * @property {Trace} [trace]
 */

/**
 * @typedef {object} Explanation
 * @property {string[]} model
 * @property {"none" | "classical" | "supported" | "stable"} status
 * @property {Reason[]} [reasons]
 * @property {{rule: string, reduced: string}[]} [reduct]
 * @property {Step[]} [steps]
 * @property {string[]} [underived]
 * @property {Loop[]} [loops]
 * @property {boolean} tight
 */

/**
 * @typedef {{models: string[][], complete: boolean}} Models
 * @typedef {{added: string[], rules: number[]}} Step
 * @typedef {{atoms: string[], formula: string}} Loop
 * @typedef {{atom: string, group: number, level?: number}} GraphNode
 * @typedef {{from: number, to: number, active: boolean}} GraphEdge
 * @typedef {{nodes: GraphNode[], edges: GraphEdge[], complete: boolean}} Graph
 * @typedef {{rounds: {candidate: string[], stable: boolean, loops?: Loop[]}[], complete: boolean}} Trace
 */

export {};
