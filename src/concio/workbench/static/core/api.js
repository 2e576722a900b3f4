// Requests to the local server.

import { address, change, notify, redraw, state } from "./state.js";
import { say } from "./words.js";

export const OUTDATED = 409;

export class Refusal extends Error {
  /** @param {number} status 0 if the server is out of reach @param {string[]} problems */
  constructor(status, problems) {
    super(problems.join("\n"));
    this.status = status;
    this.problems = problems;
  }
}

/** @param {string} method @param {string} route @param {Data} query @param {Blob | Data} [body] */
export async function request(method, route, query, body) {
  const known = { lang: state.lang, file: state.status?.file, revision: state.status?.revision, ...query };
  const parameters = new URLSearchParams(
    Object.entries(known).flatMap(([key, one]) => one == null ? [] : [[key, String(one)]]),
  );
  const isJson = body !== undefined && !(body instanceof Blob);
  const response = await fetch(`api/${route}?${parameters}`, {
    method,
    headers: {
      "X-Concio-Token": address.searchParams.get("token") ?? "",
      "Content-Type": isJson ? "application/json" : "application/octet-stream",
    },
    body: isJson ? JSON.stringify(body) : body,
  }).catch(() => null);
  const outage = response === null ? "unreachable" : response.status === 403 ? "restarted" : "";
  if (outage !== state.outage) change({ outage });
  if (!response || outage) throw new Refusal(0, [say("concio is not answering.")]);
  if (!response.ok) throw new Refusal(response.status, (await response.json()).problems);
  return response;
}

/** @param {string} route @param {Data} [query] */
export async function get(route, query = {}) {
  return (await request("GET", route, query)).json();
}

/** @param {string} route @param {Data} [query] @param {Blob | Data} [body] */
export async function post(route, query = {}, body) {
  return (await request("POST", route, query, body)).json();
}

/** The outcome of a job. @param {string} route @param {Data} query @param {(progress: Progress) => void} onProgress */
export async function awaited(route, query, onProgress) {
  for (;;) {
    const answer = await get(route, query);
    if ("done" in answer) return answer.done;
    onProgress(answer);
  }
}

/** An answer for a revision that is gone needs no word, since a newer one is on its way. @param {unknown} error */
export function complain(error) {
  if (!(error instanceof Refusal)) throw error;
  if (error.status !== OUTDATED) notify(error.message, true);
}

/**
 * Something that a page needs from the server. Call the result while drawing: it gives what has come so far, and asks
 * again when the query has changed. Only one request is ever under way, so a quick run of choices skips the middle ones.
 * @template Value @param {(query: Data) => Promise<Value>} load
 * @returns {(query: Data | null) => { value: Value | null, fresh: boolean, problems: string[] }}
 */
export function remote(load) {
  /** @type {Value | null} */
  let value = null;
  let loaded = "", busy = false, problems = /** @type {string[]} */ ([]);
  return (query) => {
    const wanted = JSON.stringify([state.lang, query]);
    if (query && wanted !== loaded && !busy && !state.outage) {
      busy = true;
      load(query).then((found) => {
        [value, loaded, problems] = [found, wanted, []];
      }, (error) => {
        const status = error instanceof Refusal ? error.status : 500;
        if (status) [value, loaded, problems] = [null, wanted, error.problems ?? [String(error)]];
      }).finally(() => {
        busy = false;
        redraw();
      });
    }
    return { value, fresh: wanted === loaded, problems: wanted === loaded ? problems : [] };
  };
}
