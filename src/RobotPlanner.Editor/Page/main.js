// Starts the page, and runs its bar, its list of faults and its keys.
import { button, byId, counted, element, fill, paragraph } from "./dom.js";
import { inspector } from "./inspector.js";
import { showRoute } from "./route.js";
import { command, events, plan, select, state, tell, update } from "./store.js";
import { click, deleteSelected, goTo, hint, inspect, nudge, useTool, useWaypoint } from "./tools.js";
import { fit, loadBackdrop, map, toPlace } from "./view.js";

/** @import {Point} from "./api.js" */
/** @import {Tool} from "./store.js" */

const MAX_SUGGESTIONS = 20;

const search = /** @type {HTMLInputElement} */ (byId("search"));
const floorChoice = /** @type {HTMLSelectElement} */ (byId("floor"));
const conflict = /** @type {HTMLDialogElement} */ (byId("conflict"));
const toolButtons = [...document.querySelectorAll("[data-tool]")].filter(each => each instanceof HTMLElement);

const floors = () => [...new Set([...state.scene.waypoints.map(waypoint => waypoint.floor), state.floor])];

function show() {
  const { status, scene } = state;
  document.title = `${status.isUnsaved ? "• " : ""}${status.file} · Robot Planner`;
  Object.assign(byId("file"), { textContent: status.file, className: status.isUnsaved ? "unsaved" : "" });
  byId("undo").toggleAttribute("disabled", !status.canUndo);
  byId("redo").toggleAttribute("disabled", !status.canRedo);
  byId("hint").textContent = hint();
  toolButtons.forEach(each => (each.ariaPressed = String(each.dataset.tool === state.tool)));
  floorChoice.replaceChildren(
    ...floors().map(floor => element("option", { selected: floor === state.floor }, floor ?? "no floor")),
  );
  floorChoice.hidden = floorChoice.length < 2;

  if (state.tool === "route") {
    showRoute(byId("panel"));
  } else {
    fill(byId("panel"), inspector());
  }
  fill(byId("faults"), [
    element("h3", {}, scene.faults.length > 0 ? counted(scene.faults.length, "warning") : "Check"),
    ...(scene.faults.length > 0 ? [] : [paragraph("No faults found.", "safe")]),
    ...scene.faults.map(fault => button(fault.message, () => inspect(fault), "link")),
  ]);
}

/** The ids that hold some text: the exact one first, and waypoints before lanes. @param {string} text */
function find(text) {
  const wanted = text.toLowerCase();
  /** @type {{id: string, waypoint?: number, lane?: number}[]} */
  const all = [
    ...state.scene.waypoints.map(({ id }, waypoint) => ({ id, waypoint })),
    ...state.scene.lanes.flatMap(({ id }, lane) => (id === undefined ? [] : [{ id, lane }])),
  ];
  return [
    ...all.filter(({ id }) => id === text),
    ...all.filter(({ id }) => id !== text && id.toLowerCase().includes(wanted)),
  ];
}

function goToFound() {
  const [found] = search.value === "" ? [] : find(search.value);
  if (!found) {
    tell(`No id holds "${search.value}".`, true);
    return;
  }
  search.value = "";
  map.getContainer().focus();
  if (found.waypoint === undefined) {
    inspect(found);
  } else {
    goTo(found);
    void useWaypoint(found.waypoint);
  }
}

function letGo() {
  if (state.tool === "route" && state.question.from !== undefined) {
    plan({ from: undefined, to: undefined });
  } else if (state.waypoint === undefined && state.lane === undefined) {
    useTool("select");
  } else {
    void select({});
  }
}

/** What a key does; nothing where it is left to the browser or to Leaflet. @param {KeyboardEvent} event */
function actionOf(event) {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const field = event.target instanceof HTMLInputElement && event.target.type === "text" ? event.target : undefined;
  const isTyping = field !== undefined || event.target === search;
  if (event.ctrlKey || event.metaKey) {
    const name = key === "z" && !event.shiftKey ? "undo" : key === "z" || key === "y" ? "redo" : undefined;
    return key === "s" ? () => (field?.blur(), command("save")) : name && !isTyping ? () => command(name) : undefined;
  }
  if (isTyping || event.altKey || event.target === floorChoice) {
    return key === "Escape"
      ? () => map.getContainer().focus()
      : key === "Enter" && event.target === search
        ? goToFound
        : undefined;
  }

  const step = event.shiftKey ? 0.5 : 0.05;
  /** @type {Record<string, Point>} */
  const moves = { ArrowLeft: [-step, 0], ArrowRight: [step, 0], ArrowUp: [0, step], ArrowDown: [0, -step] };
  const isOnMap = event.target === map.getContainer();
  map.getContainer().classList.toggle("by-keys", isOnMap && state.waypoint === undefined);
  const tool = toolButtons.find(each => each.ariaKeyShortcuts === key);
  /** @type {Record<string, (() => unknown) | undefined>} */
  const actions = {
    "/": () => search.focus(),
    f: fit,
    Escape: letGo,
    Delete: deleteSelected,
    Backspace: deleteSelected,
    Enter: isOnMap ? () => click(toPlace(map.getCenter())) : undefined,
  };
  return tool
    ? () => tool.click()
    : key in moves && isOnMap && state.tool === "select" && state.waypoint !== undefined
      ? () => nudge(moves[key])
      : actions[key];
}

addEventListener(
  "keydown",
  event => {
    const action = conflict.open ? undefined : actionOf(event);
    if (action) {
      event.preventDefault();
      event.stopPropagation();
      void action();
    }
  },
  { capture: true },
);

toolButtons.forEach(each => (each.onclick = () => useTool(/** @type {Tool} */ (each.dataset.tool))));
for (const name of /** @type {const} */ (["undo", "redo", "save", "overwrite", "revert"])) {
  byId(name).onclick = () => (conflict.close(), command(name));
}
byId("cancel").onclick = () => conflict.close();
floorChoice.onchange = () => update({ floor: floors()[floorChoice.selectedIndex] });
search.oninput = () =>
  byId("found").replaceChildren(
    ...find(search.value)
      .slice(0, MAX_SUGGESTIONS)
      .map(({ id }) => element("option", { value: id })),
  );

let noticeTimer = 0;
events.addEventListener("notice", event => {
  const { text, isError } = /** @type {CustomEvent<{text: string, isError: boolean}>} */ (event).detail;
  Object.assign(byId("notice"), { textContent: text, className: isError ? "error" : "", hidden: false });
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (byId("notice").hidden = true), 3000 + 50 * text.length);
});
events.addEventListener("conflict", () => conflict.showModal());
events.addEventListener("change", show);

// The file may have been edited elsewhere while the page was in the background.
addEventListener("focus", () => command("state"));

await command("state");
update({ floor: state.status.map ? state.status.map.floor : state.scene.waypoints[0]?.floor });
fit();
await loadBackdrop();
