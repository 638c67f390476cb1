// Building elements. Strings only ever become text nodes, so nothing in a note is read as markup.

const byId = (id) => document.getElementById(id);

/** `element("p.hint", { title }, ...children)`. An `on...` attribute is a listener, and `vars` sets CSS variables. */
function element(selector, { vars = {}, ...attributes } = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  if (classes.length > 0) node.className = classes.join(" ");
  for (const [name, value] of Object.entries(vars)) node.style.setProperty(`--${name}`, value);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== undefined) node.setAttribute(name, value);
  }
  return fill(node, ...children);
}

/** Replaces a node's children. Arrays are flattened, and false, null and undefined are left out. */
function fill(node, ...children) {
  const fragment = document.createDocumentFragment();
  for (const child of children.flat(2)) {
    if (child || child === 0) fragment.append(child);
  }
  node.replaceChildren(fragment);
  return node;
}

/** Like `fill`, for buttons with a `data-key`: the keyboard's focus stays on the one that had it. */
function refill(node, ...children) {
  const key = node.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
  fill(node, ...children);
  if (key !== undefined) node.querySelector(`[data-key="${key}"]`)?.focus({ preventScroll: true });
}

const keycap = (name) => element("kbd", {}, name);
const number = (value) => value.toLocaleString("en-US");
const plural = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;
const signed = (value) => `${value > 0 ? "+" : value < 0 ? "−" : ""}${Math.abs(value).toFixed(2)}`;
const percentOf = (part, whole) => `${whole > 0 ? (100 * part) / whole : 0}%`;
const definitions = (pairs) => pairs.map(([term, meaning]) => [element("dt", {}, term), element("dd", {}, meaning)]);
