// Keeps the server's text in step with the page's data, and the results in step with that.

import { awaited, complain, get, OUTDATED, post, Refusal } from "./api.js";
import { afterEachEdit, history, remember, replaceData, show } from "./editing.js";
import { address, change, notify, state } from "./state.js";
import { say } from "./words.js";

const POLL_MILLISECONDS = 1500;

/** What the server last had. @type {Data | null} */
let accepted = null;
/** @type {Promise<void> | null} */
let sending = null;
let followed = "";

/** Until the server has an edit, the browser keeps it. */
const unsentKey = () => `unsent ${state.folder}/${state.status?.file}`;

function keepUnsent() {
  try {
    if (state.unsent) {
      localStorage.setItem(unsentKey(), JSON.stringify({ revision: state.status?.revision, data: state.data }));
    } else if (!state.stray) localStorage.removeItem(unsentKey());
  } catch {
    // Storage is full or switched off; the server's copy is the main one.
  }
}

/** @param {boolean} restore */
export function settleStray(restore) {
  const { stray } = state;
  change({ stray: null });
  restore && stray ? replaceData(stray) : keepUnsent();
}

/** @param {Status} status */
export function takeStatus({ file, revision, saved, conflict, unkept }) {
  const status = { file, revision, saved, conflict, unkept };
  if (JSON.stringify(status) !== JSON.stringify(state.status)) change({ status });
  if (address.searchParams.get("file") !== file) {
    address.searchParams.set("file", file);
    globalThis.history.replaceState(null, "", address);
  }
  follow();
}

/** Another version of the open file. Undo goes back to the present one. @param {Opened} opened */
export function adopt(opened) {
  const differs = remember(opened.data);
  change({ whole: opened.whole, backdrops: opened.backdrops, unsent: false });
  show(accepted = opened.data);
  takeStatus(opened);
  keepUnsent();
  return differs;
}

/** @param {Opened} opened */
export function open(opened) {
  change({
    status: opened,
    data: null,
    model: null,
    results: null,
    storey: 0,
    selection: [],
    page: "plan",
    dialog: null,
  });
  history.done = [], history.undone = [];
  const kept = JSON.parse(localStorage.getItem(unsentKey()) ?? "null");
  state.stray = kept && JSON.stringify(kept.data) !== JSON.stringify(opened.data) ? kept.data : null;
  followed = "";
  adopt(opened);
  const fits = state.stray && kept.revision === opened.revision;
  if (fits) settleStray(true);
  if (fits || opened.recovered) notify(say("Your unsaved work was recovered."));
}

async function adoptLatest() {
  const before = state.data, opened = await get("document");
  if (state.data !== before || opened.file !== state.status?.file) return;
  if (adopt(opened)) notify(say("The file was changed elsewhere, and is shown as it now is. Undo goes back."));
}

async function send() {
  while (state.unsent && state.data) {
    const { data } = state;
    try {
      const status = await post("edit", {}, data);
      accepted = data;
      change({ unsent: state.data !== data });
      takeStatus(status);
    } catch (error) {
      if (!(error instanceof Refusal) || error.status === 0) throw error;
      if (error.status === OUTDATED) await adoptLatest();
      else {
        complain(error);
        show(accepted);
        change({ unsent: false });
      }
    }
    keepUnsent();
  }
}

/** Resolves once the server has every edit. */
export function flush() {
  return sending ??= send().finally(() => sending = null);
}

/** @param {unknown} error */
function ignoreOutage(error) {
  if (!(error instanceof Refusal) || error.status) complain(error);
}

async function follow() {
  const revision = state.status?.revision, { lang } = state, wanted = `${revision} ${lang}`;
  if (!revision || state.unsent || followed === wanted) return;
  followed = wanted;
  /** @param {Partial<typeof state>} values */
  const take = (values) => followed === wanted && change(values);
  take({ failure: [], progress: { stage: "", share: 0 } });
  try {
    const model = await get("model", { revision });
    take({ model: { ...model, revision } });
    if (!model.problems.length) {
      const results = await awaited("results", { revision }, (progress) => take({ progress }));
      take({ results: { ...results, scene: model.scene, revision, lang } });
    }
    take({ progress: null });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    take({ progress: null, failure: error.status ? error.problems : [] });
    if (followed === wanted && [0, OUTDATED].includes(error.status)) followed = "";
  }
}

export async function poll() {
  const known = state.status;
  if (!known || sending || state.preview) return;
  if (state.unsent) return await flush();
  const status = await get("status");
  if (state.status !== known || state.unsent) return;
  status.revision === known.revision ? takeStatus(status) : await adoptLatest();
}

export function keepInStep() {
  afterEachEdit(() => {
    change({ unsent: true });
    keepUnsent();
    flush().catch(ignoreOutage);
  });
  setInterval(() => poll().catch(ignoreOutage), POLL_MILLISECONDS);
}
