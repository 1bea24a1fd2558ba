// Shows a fuzzy energy, as its two trapezoids or in words.
import { figure, figureUp, paragraph } from "./dom.js";
import { state } from "./store.js";

/** @import {Energy} from "./api.js" */

const [WIDTH, TOP, BASE] = [306, 20, 84];

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  made.append(...children);
  return made;
}

/** @param {Energy} energy @param {{name: string, value: number}} [limit] The energy at hand. */
export function chart(energy, limit) {
  const [least, , , worst] = energy.upper;
  const [first, last] = [Math.min(least, limit?.value ?? least), Math.max(worst, limit?.value ?? worst)];
  const margin = (last - first || Math.abs(last) || 1) / 8;
  const x = (/** @type {number} */ value) => (WIDTH * (value - first + margin)) / (last - first + 2 * margin);
  const trapezoid = (/** @type {"lower" | "upper"} */ side, /** @type {number} */ height) =>
    shape("polygon", {
      class: side,
      points: energy[side]
        .map((value, i) => `${x(value)},${i % 3 === 0 ? BASE : BASE - height * (BASE - TOP - 6)}`)
        .join(" "),
    });

  const power = 10 ** Math.floor(Math.log10(margin * 3));
  const step = power * ([5, 2].find(factor => factor * power <= margin * 3) ?? 1);
  const ticks = [];
  for (let tick = Math.ceil((first - margin / 2) / step); tick * step <= last + margin / 2; tick++) {
    const at = x(tick * step);
    ticks.push(
      shape("line", { class: "axis", x1: at, x2: at, y1: BASE, y2: BASE + 4 }),
      shape("text", { x: at, y: BASE + 16 }, figure(tick * step)),
    );
  }

  const line = limit
    ? [
        shape(
          "g",
          { class: `limit ${worst <= limit.value ? "safe" : "danger"}` },
          shape("line", { x1: x(limit.value), x2: x(limit.value), y1: TOP - 3, y2: BASE }),
          shape("text", { x: x(limit.value), y: TOP - 8 }, limit.name),
        ),
      ]
    : [];
  const [lower, upper] = state.scene.heights;
  return shape(
    "svg",
    { class: "chart", viewBox: `0 0 ${WIDTH} ${BASE + 20}`, role: "img", "aria-label": `From ${least} to ${worst}` },
    trapezoid("upper", upper),
    trapezoid("lower", lower),
    shape("line", { class: "axis", x1: 0, x2: WIDTH, y1: BASE, y2: BASE }),
    ...ticks,
    ...line,
  );
}

/** @param {Energy} energy @param {number} [length] The metres that it is for. */
export function inWords({ upper: [, from, to, worst] }, length) {
  const likely = figure(from) === figure(to) ? figure(from) : `${figure(from)} to ${figure(to)}`;
  const distance = length ? `, for\u00a0${figure(length)}\u00a0m` : "";
  return paragraph(`Likely ${likely} ${state.scene.unit}, at worst ${figureUp(worst)}${distance}.`);
}
