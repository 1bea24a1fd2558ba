// What clicks and drags on the map do, by the tool in use.
import { edit, indexOf, isOnFloor, lineOf, plan, select, state, update } from "./store.js";
import { hitTest, map, nearestWaypoint, preview, reveal, scale, toPlace } from "./view.js";

/** @import {Point} from "./api.js" */
/** @import {Tool} from "./store.js" */

const container = map.getContainer();

/** @param {Point} place @returns {Point} */
const rounded = ([x, y]) => [Math.round(x * 100) / 100, Math.round(y * 100) / 100];

/** @param {MouseEvent} event */
const placeOf = event => toPlace(map.mouseEventToLatLng(event));

/** @param {Tool} tool */
export function useTool(tool) {
  preview([]);
  container.classList.toggle("aiming", tool !== "select");
  update({ tool, lane: undefined, waypoint: tool === "select" ? state.waypoint : undefined });
}

/** What the operator can do next. */
export function hint() {
  const { from, to } = state.question;
  return {
    select:
      state.lane !== undefined
        ? "Drag the lane to bend it. Double-click a bend to take it out."
        : state.waypoint !== undefined
          ? "Drag the waypoint, or nudge it with the arrow keys."
          : "Click a waypoint or a lane to edit it. Drag to pan, scroll to zoom, and press F to see all.",
    waypoint: "Click to add a waypoint.",
    lane: state.waypoint === undefined ? "Click where the lane starts." : "Click where it goes next. Esc ends the run.",
    route: from === undefined ? "Click the start." : to === undefined ? "Click the goal." : "Click a new start.",
  }[state.tool];
}

/** Does to a waypoint what a click on it would. @param {number} index */
export async function useWaypoint(index) {
  const { id } = state.scene.waypoints[index];
  if (state.tool === "route") {
    const { from, to } = state.question;
    plan(from === undefined || to !== undefined ? { from: id, to: undefined } : { to: id });
    return;
  }
  if (state.tool === "lane" && state.waypoint !== undefined && state.waypoint !== id) {
    await edit({ action: "add", values: { from: state.waypoint, to: id, two_way: true } });
  }
  await select({ waypoint: id });
}

/** Goes to a waypoint or a lane, wherever it is. @param {{waypoint?: number, lane?: number}} item */
export function goTo({ waypoint, lane }) {
  const start = lane === undefined ? waypoint : state.scene.lanes[lane].from;
  if (start !== undefined) {
    update({ floor: state.scene.waypoints[start].floor });
    reveal(state.places[start]);
  }
}

/** Selects it too. @param {{waypoint?: number, lane?: number}} item */
export function inspect(item) {
  useTool("select");
  goTo(item);
  void select({
    lane: item.lane,
    waypoint: item.waypoint === undefined ? undefined : state.scene.waypoints[item.waypoint].id,
  });
}

/** @param {Point} place */
export async function click(place) {
  const hit = state.tool === "route" ? { waypoint: nearestWaypoint(place, Infinity) } : hitTest(place);
  if (hit.waypoint !== undefined) {
    await useWaypoint(hit.waypoint);
  } else if (state.tool === "select") {
    await select({ lane: hit.lane });
  } else if (state.tool !== "route") {
    await addWaypoint(rounded(place));
  }
}

/** @param {Point} place */
async function addWaypoint([x, y]) {
  let id = "";
  const added = await edit(() => {
    let number = 1;
    while (state.indices.has((id = `w${number}`))) {
      number++;
    }
    const joinedTo = state.tool === "lane" ? state.waypoint : undefined;
    return { action: "add", waypoint: id, values: { x, y, floor: state.floor }, joinedTo };
  });
  if (added) {
    await select({ waypoint: id });
  }
}

/** Moves the selected waypoint by some metres. @param {Point} by */
export function nudge([dx, dy]) {
  const waypoint = state.waypoint;
  void edit(() => {
    const [x, y] = state.places[indexOf(waypoint) ?? 0];
    return { action: "set", waypoint, values: { x: Number((x + dx).toFixed(6)), y: Number((y + dy).toFixed(6)) } };
  });
}

export function deleteSelected() {
  if (state.waypoint !== undefined || state.lane !== undefined) {
    void edit({ action: "delete", waypoint: state.waypoint, lane: state.lane });
  }
}

/** @param {number} lane @param {Point[]} shape */
export const reshape = (lane, shape) =>
  edit({ action: "set", lane, values: { shape: shape.length > 0 ? shape : null } });

/**
 * What dragging from a place would do; nothing where it pans the map.
 * @param {Point} start @returns {{lines: (to: Point) => Point[][], drop: (to: Point) => Promise<unknown>} | undefined}
 */
function grab(start) {
  const { waypoint, lane, segment, bend } = state.tool === "select" ? hitTest(start) : {};
  if (waypoint !== undefined) {
    const { id } = state.scene.waypoints[waypoint];
    const neighbours = state.scene.lanes.flatMap((each, index) =>
      each.from === waypoint ? [lineOf(index)[1]] : each.to === waypoint ? lineOf(index).slice(-2, -1) : [],
    );
    return {
      lines: to =>
        [state.places[waypoint], ...neighbours].slice(neighbours.length > 0 ? 1 : 0).map(other => [other, to]),
      drop: ([x, y]) => (void select({ waypoint: id }), edit({ action: "set", waypoint: id, values: { x, y } })),
    };
  }
  if (lane !== undefined && lane === state.lane) {
    const bent = (/** @type {Point} */ to) =>
      lineOf(lane).toSpliced((bend ?? segment ?? 0) + 1, bend === undefined ? 0 : 1, to);
    return { lines: to => [bent(to)], drop: to => reshape(lane, bent(to).slice(1, -1)) };
  }
  return undefined;
}

// A drag ends in a click event too, which must not count.
let hasDragged = false;

container.addEventListener(
  "pointerdown",
  down => {
    container.classList.remove("by-keys");
    hasDragged = false;
    const start = placeOf(down);
    const isOnControl = down.target instanceof Element && down.target.closest(".leaflet-control");
    const drag = down.button === 0 && !isOnControl ? grab(start) : undefined;
    if (!drag) {
      return;
    }
    const ended = new AbortController();
    const follow = (/** @type {PointerEvent} */ move) => {
      const to = placeOf(move);
      hasDragged ||= Math.hypot(to[0] - start[0], to[1] - start[1]) * scale() > 4;
      preview(hasDragged ? drag.lines(to) : []);
    };
    const end = async (/** @type {PointerEvent} */ up) => {
      ended.abort();
      map.dragging.enable();
      if (hasDragged && up.type === "pointerup") {
        await drag.drop(rounded(placeOf(up)));
      }
      preview([]);
    };
    map.dragging.disable();
    addEventListener("pointermove", follow, ended);
    addEventListener("pointerup", end, ended);
    addEventListener("pointercancel", end, ended);
  },
  { capture: true },
);

map.on("click", event => hasDragged || void click(toPlace(event.latlng)));

map.on("dblclick", event => {
  const { lane, bend } = hitTest(toPlace(event.latlng));
  if (state.tool === "select" && lane !== undefined && bend !== undefined) {
    void reshape(lane, (state.scene.lanes[lane].shape ?? []).toSpliced(bend, 1));
  }
});

map.on("mousemove", event => {
  const [place, from] = [toPlace(event.latlng), indexOf(state.waypoint)];
  if (event.originalEvent.buttons === 0) {
    container.classList.toggle("over", nearestWaypoint(place) !== undefined);
    preview(state.tool === "lane" && from !== undefined && isOnFloor(from) ? [[state.places[from], place]] : []);
  }
});
