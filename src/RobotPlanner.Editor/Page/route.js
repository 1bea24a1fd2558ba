// The side panel of the route tool. Its controls stay in place while the answer below them changes.
import { chart, inWords } from "./chart.js";
import { counted, element, figure, figureUp, fill, paragraph } from "./dom.js";
import { plan, state } from "./store.js";

/** @import {Route} from "./api.js" */

const MAX_LEGS_DRAWN = 6;

/**
 * A slider with a field for its value.
 * @param {string} name @param {"budget" | "capacity"} key @param {string} unset
 */
function control(name, key, unset) {
  const slider = element("input", { type: "range", min: "0", step: "any", ariaLabel: `${name} slider` });
  const input = element("input", { name, placeholder: unset });
  const caption = element("span");
  slider.oninput = () => plan({ [key]: Number(figure(slider.valueAsNumber)) });
  input.onchange = () =>
    plan({ [key]: input.value.trim() !== "" && Number(input.value) >= 0 ? Number(input.value) : undefined });
  return {
    nodes: [element("label", {}, caption, input), slider],
    /** @param {number} most */
    show(most) {
      const value = state.question[key];
      caption.textContent = `${name}, ${state.scene.unit}`;
      if (document.activeElement !== slider) {
        slider.max = String(Math.max(most, value ?? 0));
        slider.value = String(value ?? (key === "budget" ? most : 0));
      }
      input.value = String(value ?? "");
    },
  };
}

const heading = element("h2");
const controls = [control("Budget", "budget", "no limit"), control("Capacity", "capacity", "no charging")];
const answer = element("div", { id: "answer" });
const nodes = [heading, ...controls.flatMap(each => each.nodes), answer];

/** @param {HTMLElement} panel */
export function showRoute(panel) {
  const {
    route,
    question: { from, to },
  } = state;
  heading.textContent = from === undefined ? "Route" : `${from} → ${to ?? "…"}`;
  controls.forEach(each =>
    each.show(Number(figureUp(1.1 * Math.max(route?.farthest || 1, route?.energy?.upper[3] ?? 0)))),
  );
  fill(
    answer,
    route ? describe(route) : [paragraph("Click two places to see what the way between them costs.", "muted")],
  );
  if (!panel.contains(answer)) {
    fill(panel, nodes);
  }
}

/** @param {Route} route @returns {Node[]} */
function describe({ status, message, energy, length, stops = [], legs = [], reached }) {
  const {
    question: { budget, capacity },
    scene: { waypoints, lanes },
  } = state;
  const limit = (/** @type {string} */ name, /** @type {number | undefined} */ value) =>
    value === undefined ? undefined : { name, value };
  const verdict =
    status !== "ok"
      ? paragraph(message ?? "", "danger")
      : budget === undefined
        ? paragraph("Set a budget to see whether it is safe.", "muted")
        : paragraph(
            stops.length > 0 ? `Safe, with ${counted(stops.length, "charging stop")}` : "Safe, with no stop",
            "verdict safe",
          );
  const total = energy
    ? [inWords(energy, length), ...(stops.length > 0 ? [] : [chart(energy, limit("budget", budget))])]
    : [];
  const parts =
    stops.length === 0
      ? []
      : legs
          .slice(0, MAX_LEGS_DRAWN)
          .flatMap((leg, i) => [
            paragraph(
              i < stops.length ? `Leg ${i + 1}, to charge at ${waypoints[stops[i]].id}` : `Leg ${i + 1}, to the goal`,
              "muted",
            ),
            chart(leg, i === 0 ? limit("budget", budget) : limit("capacity", capacity)),
          ]);
  const reach =
    budget === undefined
      ? []
      : [paragraph(`The budget is sure to reach the green lanes, ${reached.length} of ${lanes.length}.`, "muted")];
  return [verdict, ...total, ...parts, ...reach];
}
