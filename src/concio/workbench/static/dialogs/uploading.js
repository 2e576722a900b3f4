// Taking a file from the user's computer.

import { say } from "../core/words.js";

/** @returns {[string, string][]} */
export const UNITS = () => [["mm", "mm"], ["cm", "cm"], ["m", "m"], ["in", say("inches")], ["ft", say("feet")]];

/** It never resolves if the user gives up. @param {string} accept @returns {Promise<File>} */
export function chooseFile(accept) {
  const input = Object.assign(document.createElement("input"), { type: "file", accept });
  input.click();
  return new Promise((resolve) => input.onchange = () => input.files?.length && resolve(input.files[0]));
}
