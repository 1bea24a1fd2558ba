// Builds the page's elements. All text goes in as text, so that no id or message can become markup.

/** @param {string} id */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} properties @param {(Node | string)[]} children
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  /** @type {Element} */ (made).append(...children);
  Object.assign(made, properties);
  return made;
}

/** @param {string} text @param {string} className */
export const paragraph = (text, className = "") => element("p", { className }, text);

/** @param {string} text @param {() => unknown} onclick @param {string} className */
export const button = (text, onclick, className = "") => element("button", { onclick, className }, text);

/** @param {string} name @param {string | number | undefined} value @param {(text: string) => unknown} commit */
export function field(name, value, commit, placeholder = "") {
  const input = element("input", { name, placeholder, defaultValue: String(value ?? ""), spellcheck: false });
  input.onchange = () => commit(input.value.trim());
  return element("label", {}, name, input);
}

/** @param {string} name @param {boolean | undefined} checked @param {(checked: boolean) => unknown} commit */
export function checkbox(name, checked, commit) {
  const input = element("input", { name, type: "checkbox", checked: checked ?? false });
  input.onchange = () => commit(input.checked);
  return element("label", { className: "check" }, input, name);
}

/** A number as typed. Other text stays text, for the server to say what is wrong with it. @param {string} text */
export const numberOrText = text => (text === "" ? null : Number.isFinite(Number(text)) ? Number(text) : text);

/** @param {number} value */
export const figure = value => String(Number(value.toPrecision(3)));

/** The same, rounded up, so that a worst case as shown is itself enough. @param {number} value */
export function figureUp(value) {
  const shown = Number(figure(value));
  return figure(
    shown >= value - Math.abs(value) * 1e-12 ? shown : shown + 10 ** (Math.floor(Math.log10(Math.abs(value))) - 2),
  );
}

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

let isFilling = false;

/**
 * Replaces a container's children, and keeps the focus and what is being typed.
 * @param {HTMLElement} container @param {Node[]} children
 */
export function fill(container, children) {
  // Taking away a focused field commits it, which must not fill the container again midway.
  if (isFilling) {
    return;
  }
  const old = document.activeElement;
  const typing = old instanceof HTMLInputElement && container.contains(old) ? old : undefined;
  const twin =
    typing &&
    children
      .flatMap(child => (child instanceof Element ? [...child.querySelectorAll("input")] : []))
      .find(input => input.name === typing.name);
  isFilling = true;
  if (
    typing &&
    twin &&
    typing.type === "text" &&
    typing.defaultValue === twin.defaultValue &&
    typing.value !== twin.value
  ) {
    twin.value = typing.value;
    twin.onblur = () => twin.value !== twin.defaultValue && twin.dispatchEvent(new Event("change"));
  }
  if (typing) {
    typing.onchange = typing.onblur = null;
  }
  container.replaceChildren(...children);
  twin?.focus();
  if (typing?.type === "text") {
    twin?.setSelectionRange(typing.selectionStart, typing.selectionEnd);
  }
  isFilling = false;
}
