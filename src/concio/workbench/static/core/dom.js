// The page is described afresh at each change, and only what differs is touched: focus and scrolling stay put.

const SVG = "http://www.w3.org/2000/svg";
const PROPERTIES = new Set(["checked", "indeterminate", "disabled"]);
const AFTER_CHILDREN = new Set(["key", "ref", "value"]);

/** @type {WeakMap<Node, Shown>} */
const described = new WeakMap();

/**
 * An element, such as `h("p.note", {}, "text")`. Text is never markup; only the server's `html` is.
 * @param {string} selector @param {Data} [props] @param {...Child} children @returns {Tag}
 */
export function h(selector, props = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const names = [...classes, props.class].filter(Boolean).join(" ");
  return { tag, props: names ? { ...props, class: names } : props, children: flattened(children) };
}

/** What is absent keeps its place as an empty text, so that its siblings do not shift. @param {Child[]} children @returns {Shown[]} */
function flattened(children) {
  return children.flatMap((child) =>
    Array.isArray(child) ? flattened(child) : typeof child === "number" ? String(child) : child || ""
  );
}

/** @param {Element} parent @param {Shown[]} children */
export function render(parent, children) {
  const nodes = [...parent.childNodes];
  children.forEach((child, position) => {
    const node = nodes[position], old = node && described.get(node);
    if (old === child) return;
    if (
      typeof old === "object" && typeof child === "object" && old.tag === child.tag && old.props.key === child.props.key
    ) {
      return update(/** @type {Element} */ (node), old.props, child);
    }
    const created = typeof child === "string"
      ? document.createTextNode(child)
      : child.tag === "svg" || parent.namespaceURI === SVG
      ? document.createElementNS(SVG, child.tag)
      : document.createElement(child.tag);
    node ? node.replaceWith(created) : parent.append(created);
    typeof child === "string" ? described.set(created, child) : update(/** @type {Element} */ (created), {}, child);
  });
  nodes.slice(children.length).forEach((node) => node.remove());
}

/** @param {Element & Data} element @param {Data} old @param {Tag} tag */
function update(element, old, tag) {
  const { props } = tag;
  described.set(element, tag);
  for (const name in { ...old, ...props }) {
    const value = props[name];
    if (PROPERTIES.has(name)) element[name] = Boolean(value);
    else if (value === old[name] || AFTER_CHILDREN.has(name)) continue;
    else if (name === "html") element.innerHTML = value ?? "";
    else if (name.startsWith("on")) element[name] = value ?? null;
    else if (value === undefined || value === null || value === false) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? "" : value);
  }
  if (!("html" in props || props.hosting)) render(element, tag.children);
  const isBeingTyped = element === document.activeElement && tag.tag !== "select" && props.value === old.value;
  if ("value" in props && !isBeingTyped && element.value !== props.value) element.value = props.value;
  props.ref?.(element);
}

/**
 * Remembers the last result, for as long as the arguments are the very same.
 * @template {unknown[]} Given, Result @param {(...given: Given) => Result} work @returns {(...given: Given) => Result}
 */
export function memo(work) {
  /** @type {{ given: Given, result: Result } | null} */
  let last = null;
  return (...given) => {
    if (!last?.given.every((one, position) => one === given[position])) last = { given, result: work(...given) };
    return last.result;
  };
}
