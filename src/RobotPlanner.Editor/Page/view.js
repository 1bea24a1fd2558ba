// The map view. Leaflet pans and zooms a painted canvas, which is painted anew only when it comes to rest.
import { byId } from "./dom.js";
import { Painter } from "./painter.js";
import { events, isLaneOnFloor, isOnFloor, lineOf, state } from "./store.js";

/** @import {Point} from "./api.js" */
/** @typedef {{waypoint?: number, lane?: number, segment?: number, bend?: number}} Hit */

// The pixels within which a click hits.
const REACH = 10;

// The colours of unknown, free and occupied cells, with red in the low byte.
const CELL_COLOURS = [0x00000000, 0xffffffff, 0xffc4b8b0];

export const map = L.map(byId("map"), {
  crs: L.CRS.Simple,
  minZoom: -12,
  maxZoom: 11,
  zoomSnap: 0.25,
  attributionControl: false,
  boxZoom: false,
  doubleClickZoom: false,
  wheelPxPerZoomLevel: 110,
}).setView([0, 0], 5);
L.control.scale({ imperial: false }).addTo(map);

const canvas = document.createElement("canvas");

// Leaflet places any element in this way, though it is named for SVG.
const overlay = L.svgOverlay(/** @type {never} */ (canvas), map.getBounds(), { pane: "tilePane" }).addTo(map);
const sketch = L.polyline([], { color: "#1565d8", weight: 2, dashArray: "6 5", interactive: false }).addTo(map);

/** @type {HTMLCanvasElement | undefined} */
let image;
let isDue = false;

/** @param {Point} place */
const toLatLng = ([x, y]) => L.latLng(y, x);

/** @param {L.LatLng} at @returns {Point} */
export const toPlace = at => [at.lng, at.lat];

/** Pixels per metre. */
export const scale = () => 2 ** map.getZoom();

function repaint() {
  if (!isDue) {
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;

      // A margin of whole pixels keeps the canvas sharp.
      const margin = map.getSize().divideBy(4).round();
      const size = map.getSize().add(margin).add(margin);
      const corners = [margin.multiplyBy(-1), size.subtract(margin)];
      const bounds = L.latLngBounds(corners.map(corner => map.containerPointToLatLng(corner)));
      new Painter(canvas, toPlace(bounds.getNorthWest()), scale(), [size.x, size.y]).paint(image);
      overlay.setBounds(bounds);
    });
  }
}

map.on("moveend", repaint);
events.addEventListener("change", repaint);

export async function loadBackdrop() {
  const backdrop = state.status.map;
  if (backdrop) {
    const cells = new Uint8Array(await (await fetch("map")).arrayBuffer());
    const pixels = new Uint8ClampedArray(Uint32Array.from(cells, cell => CELL_COLOURS[cell]).buffer);
    image = Object.assign(document.createElement("canvas"), { width: backdrop.width, height: backdrop.height });
    image.getContext("2d")?.putImageData(new ImageData(pixels, backdrop.width), 0, 0);
    repaint();
  }
}

/** Shows lines that are being dragged or drawn. @param {Point[][]} lines */
export function preview(lines) {
  sketch.setLatLngs(lines.map(line => line.map(toLatLng)));
}

/** Shows the whole floor, or with no waypoint on it the whole map. */
export function fit() {
  const backdrop = state.status.map;
  const places = [
    ...state.places.filter((_, at) => isOnFloor(at)),
    ...state.scene.lanes.flatMap((lane, index) => (isLaneOnFloor(index) ? (lane.shape ?? []) : [])),
  ];
  if (backdrop && places.length < 2) {
    const [cos, sin] = [Math.cos(backdrop.yaw) * backdrop.resolution, Math.sin(backdrop.yaw) * backdrop.resolution];
    for (const [u, v] of [
      [0, 0],
      [backdrop.width, 0],
      [0, backdrop.height],
      [backdrop.width, backdrop.height],
    ]) {
      places.push([backdrop.x + u * cos - v * sin, backdrop.y + u * sin + v * cos]);
    }
  }
  if (places.length > 0) {
    map.fitBounds(L.latLngBounds(places.map(toLatLng)), { padding: [70, 70], maxZoom: 7.5, animate: false });
  }
}

/** Brings a place into view, near enough to work on. @param {Point} place */
export function reveal(place) {
  if (map.getZoom() < 4 || !map.getBounds().pad(-0.1).contains(toLatLng(place))) {
    map.setView(toLatLng(place), Math.max(map.getZoom(), state.scene.waypoints.length > 50 ? 5 : -12), {
      animate: false,
    });
  }
}

/** The waypoint of this floor that is nearest to a place, if within some pixels. @param {Point} place */
export function nearestWaypoint([x, y], pixels = REACH) {
  let [nearest, least] = [/** @type {number | undefined} */ (undefined), pixels / scale()];
  state.places.forEach((other, at) => {
    const distance = Math.hypot(other[0] - x, other[1] - y);
    if (distance < least && isOnFloor(at)) {
      [nearest, least] = [at, distance];
    }
  });
  return nearest;
}

/**
 * What lies at a place: a bend of the selected lane, or else a waypoint, or else a lane.
 * @param {Point} place @returns {Hit}
 */
export function hitTest(place) {
  const [x, y] = place;
  const bends = state.lane === undefined ? [] : (state.scene.lanes[state.lane].shape ?? []);
  const gaps = bends.map(bend => Math.hypot(bend[0] - x, bend[1] - y) * scale());
  const bend = gaps.findIndex(gap => gap < REACH && gaps.every(other => other >= gap));
  const waypoint = nearestWaypoint(place);
  if (bend >= 0 || waypoint !== undefined) {
    return bend >= 0 ? { lane: state.lane, bend } : { waypoint };
  }

  let [hit, least] = [/** @type {Hit} */ ({}), (0.7 * REACH) / scale()];
  for (const lane of state.scene.lanes.keys()) {
    const line = isLaneOnFloor(lane) ? lineOf(lane) : [];
    for (let segment = 0; segment + 1 < line.length; segment++) {
      const distance = L.LineUtil.pointToSegmentDistance(
        L.point(place),
        L.point(line[segment]),
        L.point(line[segment + 1]),
      );
      if (distance < least || (lane === state.lane && distance <= least * 1.001)) {
        [hit, least] = [{ lane, segment }, distance];
      }
    }
  }
  return hit;
}
