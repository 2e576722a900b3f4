// The page's language.

import { get } from "../core/api.js";
import { address, change } from "../core/state.js";
import { poll } from "../core/sync.js";

export function usualLanguage() {
  return address.searchParams.get("lang") ?? localStorage.getItem("language") ??
    (navigator.language.startsWith("it") ? "it" : "en");
}

/** @param {string} lang @returns {Promise<string | null>} the file that the server was started on */
export async function speak(lang, isChoice = true) {
  const { folder, first, catalogue } = await get("start", { lang });
  change({ lang, folder, catalogue });
  document.documentElement.lang = lang;
  if (isChoice) {
    localStorage.setItem("language", lang);
    address.searchParams.delete("lang");
    history.replaceState(null, "", address);
  }
  await poll();
  return first;
}
