// What the page knows, and how that changes. Every view draws itself from here whenever it does.
import { Refusal, ask } from "./api.js";

/** @import {Edit, LaneDetails, Point, Route, Scene, Status} from "./api.js" */
/** @typedef {"select" | "waypoint" | "lane" | "route"} Tool */

export const state = {
  /** @type {Status} */ status: { file: "", revision: -1, isUnsaved: false, canUndo: false, canRedo: false },
  /** @type {Scene} */ scene: { unit: "", heights: [1, 1], waypoints: [], lanes: [], faults: [] },
  /** Where each waypoint is drawn. @type {Point[]} */ places: [],
  /** @type {Map<string, number>} */ indices: new Map(),
  /** @type {Tool} */ tool: "select",
  /** @type {string | undefined} */ floor: undefined,
  /** The selected waypoint's id. @type {string | undefined} */ waypoint: undefined,
  /** The selected lane's index. @type {number | undefined} */ lane: undefined,
  /** @type {LaneDetails | undefined} */ details: undefined,
  /** @type {{from?: string, to?: string, budget?: number, capacity?: number}} */ question: {},
  /** @type {Route | undefined} */ route: undefined,
};

/** Sends "change" after the state has changed, and "notice" and "conflict" for the operator. */
export const events = new EventTarget();

/** @param {Partial<typeof state>} changes */
export function update(changes) {
  Object.assign(state, changes);
  events.dispatchEvent(new Event("change"));
}

/** @param {string} text @param {boolean} isError */
export function tell(text, isError = false) {
  events.dispatchEvent(new CustomEvent("notice", { detail: { text, isError } }));
}

let queue = Promise.resolve(true);

/**
 * Runs requests one after another, so that each sees the roadmap that the last one left.
 * @param {() => Promise<void>} task @returns {Promise<boolean>} Whether it succeeded.
 */
function inTurn(task) {
  queue = queue.then(task).then(
    () => true,
    async (/** @type {unknown} */ failure) => {
      if (failure instanceof Refusal && failure.isConflict) {
        events.dispatchEvent(new Event("conflict"));
      } else {
        // The place in the text means nothing on the map.
        tell(String(failure instanceof Error ? failure.message : failure).replace(/^.*?:\d+:\d+: /gm, ""), true);
        await send("state", {}).catch(() => undefined);
      }
      return false;
    },
  );
  return queue;
}

/** @param {string} name @param {object} body */
async function send(name, body) {
  /** @type {Status} */
  const status = await ask(name, { revision: state.status.revision, ...body });
  state.status = status;
  if (status.scene) {
    adopt(status.scene, keepsLanes(name));
    await Promise.all([fetchDetails(), fetchRoute()]);
  }
  if (status.notice) {
    tell(status.notice);
  }
  update({});
}

/** Whether a lane's index still means the same lane after a request. @param {string} name */
const keepsLanes = name => name !== "state" && name !== "revert";

/** @param {Scene} scene @param {boolean} keepsLane */
function adopt(scene, keepsLane) {
  const indices = new Map(scene.waypoints.map((waypoint, index) => [waypoint.id, index]));
  const known = (/** @type {string | undefined} */ id) => (id !== undefined && indices.has(id) ? id : undefined);

  // Waypoints that have no position stand in a ring, until they are dragged somewhere.
  const unplaced = scene.waypoints.filter(waypoint => waypoint.x === undefined).length;
  let turns = 0;
  state.places = scene.waypoints.map(({ x, y }) => {
    if (x !== undefined && y !== undefined) {
      return [x, y];
    }
    const angle = (2 * Math.PI * turns++) / unplaced;
    return [(unplaced / 2) * Math.cos(angle), (unplaced / 2) * Math.sin(angle)];
  });
  Object.assign(state, {
    lane: keepsLane && scene.lanes.length === state.scene.lanes.length ? state.lane : undefined,
    scene,
    indices,
    waypoint: known(state.waypoint),
    question: { ...state.question, from: known(state.question.from), to: known(state.question.to) },
    route: undefined,
  });
}

async function fetchDetails() {
  const lane = state.lane;
  state.details = lane === undefined ? undefined : await ask("lane", { revision: state.status.revision, lane });
}

async function fetchRoute() {
  const route = state.question;
  state.route = route.from === undefined ? undefined : await ask("route", { revision: state.status.revision, route });
}

/** @param {"state" | "undo" | "redo" | "save" | "overwrite" | "revert" | "generate"} name @param {object} body */
export const command = (name, body = {}) => inTurn(() => send(name, body));

/** @param {Edit | (() => Edit)} change An edit, or what makes it when its turn comes. */
export const edit = change => inTurn(() => send("edit", { edit: typeof change === "function" ? change() : change }));

/** @param {{waypoint?: string, lane?: number}} item Neither, to select nothing. */
export const select = ({ waypoint, lane }) =>
  inTurn(async () => {
    Object.assign(state, { waypoint, lane });
    await fetchDetails();
    update({});
  });

let isAsking = false;

/**
 * Changes the question of the route tool. A slider changes it faster than it is answered.
 * @param {typeof state.question} changes
 */
export function plan(changes) {
  state.question = { ...state.question, ...changes };
  if (!isAsking) {
    isAsking = true;
    void inTurn(async () => {
      isAsking = false;
      await fetchRoute();
      update({});
    });
  }
}

/** The points of a lane, from its start to its end. @param {number} index @returns {Point[]} */
export function lineOf(index) {
  const lane = state.scene.lanes[index];
  return [state.places[lane.from], ...(lane.shape ?? []), state.places[lane.to]];
}

/** @param {number} waypoint */
export const isOnFloor = waypoint => state.scene.waypoints[waypoint].floor === state.floor;

/** @param {number} index */
export const isLaneOnFloor = index =>
  isOnFloor(state.scene.lanes[index].from) && isOnFloor(state.scene.lanes[index].to);

/** @param {string | undefined} id */
export const indexOf = id => (id === undefined ? undefined : state.indices.get(id));
