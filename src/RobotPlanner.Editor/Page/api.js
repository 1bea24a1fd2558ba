// The server's answers, and the one way to ask for them. The server holds the roadmap, and does all planning and
// checking.

/**
 * @typedef {[x: number, y: number]} Point
 * @typedef {{lower: number[], upper: number[]}} Energy
 * @typedef {{id: string, x?: number, y?: number, yaw?: number, floor?: string, charger?: boolean}} Waypoint
 * @typedef {{from: number, to: number, id?: string, oneWay?: boolean, closed?: boolean, shape?: Point[]}} Lane
 * @typedef {{message: string, waypoint?: number, lane?: number}} Fault
 * @typedef {{unit: string, heights: number[], waypoints: Waypoint[], lanes: Lane[], faults: Fault[]}} Scene
 * @typedef {{width: number, height: number, resolution: number, x: number, y: number, yaw: number,
 *   floor?: string}} Backdrop
 * @typedef {{file: string, revision: number, isUnsaved: boolean, canUndo: boolean, canRedo: boolean,
 *   notice?: string, map?: Backdrop, scene?: Scene}} Status
 * @typedef {{energy: Energy, isModelled: boolean, length?: number, reverse: boolean, speedLimit?: number,
 *   groups: string[]}} LaneDetails
 * @typedef {{status?: string, message?: string, energy?: Energy, length?: number, waypoints?: number[],
 *   lanes?: number[], stops?: number[], legs?: Energy[], farthest: number, reached: number[]}} Route
 * @typedef {{action: "add" | "set" | "rename" | "delete", waypoint?: string, lane?: number, name?: string,
 *   values?: Record<string, unknown>, joinedTo?: string}} Edit
 */

/** A request that the server did not carry out. */
export class Refusal extends Error {
  /** @param {string} message @param {boolean} isConflict Whether the file changed on disk. */
  constructor(message, isConflict = false) {
    super(message);
    this.isConflict = isConflict;
  }
}

/** @template T @param {string} name @param {object} body @returns {Promise<T>} */
export async function ask(name, body) {
  const response = await fetch(name, { method: "POST", body: JSON.stringify(body) }).catch(() => {
    throw new Refusal(
      "The editor has ended. If it was stopped with unsaved work, that is in a file beside the roadmap.",
    );
  });
  if (!response.ok) {
    throw new Refusal((await response.text()) || "The editor failed; its terminal has the cause.");
  }
  const answer = await response.json();
  if (answer.error) {
    throw new Refusal(answer.error, answer.isConflict);
  }
  return answer;
}
