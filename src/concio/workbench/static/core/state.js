// Everything that the page shows follows from this.

export const address = new URL(location.href);

export const state = {
  lang: "en",
  folder: "",
  catalogue: /** @type {Catalogue} */ (/** @type {unknown} */ (null)),
  /** @type {Status | null} */
  status: null,
  /** The file's own contents; null if only a text editor can mend it. Never changed in place. @type {Data | null} */
  data: null,
  /** With what its survey gives, if it names one, and without its own interventions. @type {Data | null} */
  whole: null,
  /** The data while something is being dragged. @type {Data | null} */
  preview: null,
  /** The server has yet to hear of the last edit. */
  unsent: false,
  /** @type {"" | "unreachable" | "restarted"} */
  outage: "",
  /** Edits that this browser kept for another version of the file. @type {Data | null} */
  stray: null,
  /** @type {Record<string, Backdrop>} */
  backdrops: {},
  /** @type {(Model & { revision: string }) | null} */
  model: null,
  /** @type {(Results & { revision: string, lang: string }) | null} */
  results: null,
  /** @type {Progress | null} */
  progress: null,
  /** Why the last assessment gave no results. @type {string[]} */
  failure: [],
  page: "plan",
  storey: 0,
  /** @type {Ref[]} */
  selection: [],
  /** @type {(() => Tag) | null} */
  dialog: null,
  /** @type {{ text: string, isError: boolean } | null} */
  notice: null,
};

/** Whether something was worked out from the building as it now stands. @param {{ revision: string } | null} found */
export function isFresh(found) {
  return !state.unsent && found !== null && found.revision === state.status?.revision;
}

let paint = () => {}, pending = false;

/** @param {() => void} painter */
export function paintWith(painter) {
  paint = painter;
}

export function redraw() {
  if (pending) return;
  pending = true;
  requestAnimationFrame(() => {
    pending = false;
    paint();
  });
}

/** @param {Partial<typeof state>} values */
export function change(values) {
  Object.assign(state, values);
  redraw();
}

/** @param {string} text */
export function notify(text, isError = false) {
  const notice = { text, isError };
  change({ notice });
  setTimeout(() => state.notice === notice && change({ notice: null }), isError ? 12000 : 5000);
}
