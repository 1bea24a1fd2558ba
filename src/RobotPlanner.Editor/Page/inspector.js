// The side panel for a waypoint, for a lane, and for the roadmap as a whole.
import { chart, inWords } from "./chart.js";
import { button, checkbox, counted, element, field, numberOrText, paragraph } from "./dom.js";
import { command, edit, indexOf, select, state, update } from "./store.js";
import { deleteSelected, inspect, reshape } from "./tools.js";
import { fit } from "./view.js";

/** @import {LaneDetails} from "./api.js" */

const MAX_LANES_LISTED = 30;

/** @returns {Node[]} */
export function inspector() {
  const waypoint = indexOf(state.waypoint);
  return waypoint !== undefined
    ? waypointPanel(waypoint)
    : state.lane !== undefined && state.details
      ? lanePanel(state.lane, state.details)
      : state.scene.waypoints.length === 0
        ? startPanel()
        : overview();
}

/** @param {number} index */
function laneName(index) {
  const { waypoints, lanes } = state.scene;
  return `${waypoints[lanes[index].from].id} ${lanes[index].oneWay ? "→" : "↔"} ${waypoints[lanes[index].to].id}`;
}

function startPanel() {
  const radius = element("input", { name: "Robot radius", defaultValue: "0.3" });
  const go = button("Generate", generate, "primary");
  async function generate() {
    Object.assign(go, { disabled: true, textContent: "Laying lanes…" });
    if (await command("generate", { radius: Number(radius.value) || 0 })) {
      fit();
    }
    Object.assign(go, { disabled: false, textContent: "Generate" });
  }
  return [
    element("h2", {}, "A new roadmap"),
    ...(state.status.map
      ? [
          paragraph("Lay lanes over the map, clear of its walls by the robot's radius.", "muted"),
          element("label", {}, "Robot radius, m", radius),
          go,
        ]
      : []),
    paragraph(
      `${state.status.map ? "Or draw" : "Draw"} it yourself with the Lane tool: each click adds a waypoint.`,
      "muted",
    ),
  ];
}

function overview() {
  const { waypoints, lanes } = state.scene;
  const chargers = waypoints.filter(waypoint => waypoint.charger).length;
  return [
    element("h2", {}, "Roadmap"),
    paragraph(
      [counted(waypoints.length, "waypoint"), counted(lanes.length, "lane"), counted(chargers, "charger")].join(", "),
    ),
    ...(chargers > 0 ? [] : [paragraph("Select a waypoint to make it a charger.", "muted")]),
    element("h3", {}, "Keys"),
    ...[
      "/ finds a waypoint or a lane by its id.",
      "Enter clicks the middle of the map.",
      "Delete removes what is selected.",
      "Esc lets go of it.",
    ].map(text => paragraph(text, "muted")),
  ];
}

/** @param {number} index */
function waypointPanel(index) {
  const { id, x, y, yaw, floor, charger } = state.scene.waypoints[index];
  const set = (/** @type {Record<string, unknown>} */ values) => edit({ action: "set", waypoint: id, values });
  const rename = async (/** @type {string} */ name) => {
    if (await edit({ action: "rename", waypoint: id, name })) {
      await select({ waypoint: state.waypoint ?? name });
    }
  };
  const changeFloor = async (/** @type {string} */ name) => {
    if (await set({ floor: name || null })) {
      update({ floor: name || undefined });
    }
  };
  const lanes = [...state.scene.lanes.keys()].filter(
    lane => state.scene.lanes[lane].from === index || state.scene.lanes[lane].to === index,
  );
  return [
    element("h2", {}, "Waypoint"),
    field("Id", id, rename),
    field("x, m", x, text => set({ x: numberOrText(text), y: y ?? 0 })),
    field("y, m", y, text => set({ x: x ?? 0, y: numberOrText(text) })),
    field("Heading, rad", yaw, text => set({ yaw: numberOrText(text) }), "any"),
    field("Floor", floor, changeFloor, "none"),
    checkbox("Charger", charger, checked => set({ charger: checked || null })),
    element("div", { className: "buttons" }, button("Delete", deleteSelected, "danger")),
    element("h3", {}, counted(lanes.length, "lane")),
    element(
      "div",
      {},
      ...lanes.slice(0, MAX_LANES_LISTED).map(lane =>
        element(
          "div",
          {},
          button(laneName(lane), () => inspect({ lane }), "link"),
        ),
      ),
    ),
  ];
}

/** A shape's numbers as typed, set off by spaces or by commas with spaces. @param {string} text */
const parseShape = text =>
  text
    .replace(/[[\]]/g, "")
    .split(/,?\s+|;/)
    .filter(Boolean)
    .flatMap(part => (part.split(",").length > 2 ? part.split(",") : [part]))
    .map(numberOrText);

/** @param {number[]} shape */
const spellShape = shape => shape.map(value => Number(value.toPrecision(12))).join(", ");

/** @param {number} lane @param {LaneDetails} details */
function lanePanel(lane, details) {
  const { from, to, id, oneWay, closed, shape } = state.scene.lanes[lane];
  const { waypoints } = state.scene;
  const { energy, isModelled } = details;
  const set = (/** @type {Record<string, unknown>} */ values) => edit({ action: "set", lane, values });
  const isSingle = !isModelled && String(energy.lower) === String(energy.upper);
  const setUpper = (/** @type {string} */ text) =>
    set({
      energy:
        text === ""
          ? null
          : isModelled || isSingle
            ? parseShape(text)
            : { lower: energy.lower, upper: parseShape(text) },
    });
  const setLower = (/** @type {string} */ text) =>
    set({ energy: text === "" ? energy.upper : { lower: parseShape(text), upper: energy.upper } });
  const flip = () => set({ from: waypoints[to].id, to: waypoints[from].id, shape: shape?.toReversed() ?? null });
  const groups = (/** @type {string} */ text) =>
    text
      .split(",")
      .map(name => name.trim())
      .filter(Boolean);
  return [
    element("h2", {}, laneName(lane)),
    element(
      "div",
      { className: "checks" },
      checkbox("One way", oneWay, checked => set({ two_way: !checked || null })),
      checkbox("Closed", closed, checked => set({ closed: checked || null })),
      checkbox("Backwards", details.reverse, checked => set({ reverse: checked || null })),
    ),
    element("h3", {}, `Energy, ${isModelled ? "from the model" : "as stated"}`),
    chart(energy),
    inWords(energy, details.length),
    field("Upper", isModelled ? "" : spellShape(energy.upper), setUpper, "least, likely, most"),
    field("Lower", isModelled || isSingle ? "" : spellShape(energy.lower), setLower, isModelled ? "" : "the same"),
    element("h3", {}, "More"),
    field("Id", id, text => set({ id: text || null }), "none"),
    field("Speed limit, m/s", details.speedLimit, text => set({ speed_limit: numberOrText(text) }), "none"),
    field("Groups", details.groups.join(", "), text => set({ groups: text === "" ? null : groups(text) }), "none"),
    element(
      "div",
      { className: "buttons" },
      ...(oneWay ? [button("Turn round", flip)] : []),
      ...(shape ? [button("Straighten", () => reshape(lane, []))] : []),
      button("Delete", deleteSelected, "danger"),
    ),
  ];
}
