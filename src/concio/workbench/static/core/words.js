// Words and numbers in the user's language.

import { state } from "./state.js";

/** The template must be a literal, so that a test can hold the Italian catalogue complete. @param {string} template @param {Data} [values] */
export function say(template, values = {}) {
  return (state.catalogue?.words[template] ?? template).replace(/\{(\w+)\}/g, (_, name) => {
    const value = values[name];
    return typeof value === "number" ? figure(value) : value;
  });
}

/** @param {number} value @param {number} [decimals] */
export function figure(value, decimals) {
  const text = decimals === undefined ? String(value) : value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "");
  return state.lang === "it" ? text.replace(".", ",") : text;
}

/** With a decimal point or a decimal comma, in either language. NaN for anything else. @param {string} text */
export function number(text) {
  const bare = text.trim().replace("−", "-").replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(bare) ? Number(bare) : NaN;
}

/** Apart by semicolons, spaces, or a comma and a space. @param {string} text */
export function numbers(text) {
  return text.split(/\s*;\s*|,?\s+/).filter(Boolean).map(number);
}

/** Symbols such as `g1, structural` keep their case. @param {string} label */
export function capitalised(label) {
  return label.replace(
    /^[a-zà-ù](?=[a-zà-ù' -]{2}|(?<=t)o$)(?!bt\b|bk\b|p[ei]$|'bk)/,
    (letter) => letter.toUpperCase(),
  );
}
