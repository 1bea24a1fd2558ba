// Paints the map and the roadmap on one canvas. Lines of one style are stroked together, which keeps large roadmaps
// quick.
import { indexOf, isLaneOnFloor, isOnFloor, lineOf, state } from "./store.js";

/** @import {Point} from "./api.js" */

const [INK, LANE, ACCENT, SAFE, DANGER, WARNING] = ["#1f2937", "#7d8898", "#1565d8", "#14874a", "#c62828", "#f0a020"];
const MAX_LABELS = 400;
const MAX_DOTS_FROM_AFAR = 2000;

export class Painter {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Point} corner The place at its top left, in metres.
   * @param {number} scale Pixels per metre.
   * @param {Point} size Its size in pixels.
   */
  constructor(canvas, corner, scale, size) {
    canvas.width = size[0] * devicePixelRatio;
    canvas.height = size[1] * devicePixelRatio;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.corner = corner;
    this.scale = scale;
    this.size = size;
    /** Marks shrink where the waypoints crowd. */
    this.mark = 1;
  }

  /** @param {Point} place @returns {Point} */
  pixel([x, y]) {
    return [(x - this.corner[0]) * this.scale, (this.corner[1] - y) * this.scale];
  }

  /** @param {HTMLCanvasElement | undefined} image The occupancy map, with its bottom row first. */
  paint(image) {
    const { scene, route, tool, question } = state;
    const lanes = [...scene.lanes.keys()].filter(lane => isLaneOnFloor(lane) && this.shows(lineOf(lane)));
    const waypoints = [...scene.waypoints.keys()].filter(at => isOnFloor(at) && this.shows([state.places[at]]));
    const sample = lanes.filter((_, i) => i % Math.ceil(lanes.length / 99) === 0).map(lane => this.length(lane));
    const typical = sample.sort((a, b) => a - b)[sample.length >> 1] ?? 60;
    this.mark = Math.min(1, Math.max(0.3, Math.sqrt(typical / 50)));
    const shown = tool === "route" ? route : undefined;

    const isClosed = (/** @type {number} */ lane) => scene.lanes[lane].closed;
    const open = lanes.filter(lane => !isClosed(lane));
    const faulty = scene.faults.flatMap(fault => fault.lane ?? []);

    // From afar, dots and wide lines would only blur together, and are slow to draw.
    const isFar = typical < 12;

    this.backdrop(image);
    this.lines(isFar ? [] : (shown?.reached ?? []), "#b5e6c8", 13);
    this.lines(faulty, WARNING, 10);
    this.lines(open, LANE, isFar ? 1.4 : 2.2);
    this.lines(isFar ? (shown?.reached ?? []) : [], "#2fb56b", 2);
    this.lines(lanes.filter(isClosed), DANGER, 2, [5, 5]);
    this.lines(shown?.lanes ?? (state.lane === undefined ? [] : [state.lane]), ACCENT, 4.5 / this.mark ** 0.75);
    this.arrows(lanes.filter(lane => scene.lanes[lane].oneWay));

    const picked = (tool === "route" ? [question.from, question.to] : [state.waypoint]).flatMap(
      id => indexOf(id) ?? [],
    );
    const lifts = scene.lanes
      .filter(lane => isOnFloor(lane.from) !== isOnFloor(lane.to))
      .flatMap(lane => [lane.from, lane.to]);
    const chargers = waypoints.filter(at => scene.waypoints[at].charger);
    this.dots(
      scene.faults.flatMap(fault => fault.waypoint ?? []),
      10,
      WARNING,
    );
    this.dots([...picked, ...(shown?.stops ?? [])], 12, "white", ACCENT);
    this.dots(lifts, 8, "white", INK);
    this.dots(isFar && waypoints.length > MAX_DOTS_FROM_AFAR ? [] : waypoints, 4.4 * this.mark, INK);
    this.dots(chargers, 8, SAFE);
    chargers.forEach(at => this.bolt(this.pixel(state.places[at])));
    this.handles();
    this.labels([...picked, ...chargers, ...(typical > 36 ? waypoints : [])].filter(isOnFloor), picked.length);
  }

  /** Whether the box around some points meets the canvas. @param {Point[]} points */
  shows(points) {
    const [left, top] = this.corner;
    const [right, bottom] = [left + this.size[0] / this.scale, top - this.size[1] / this.scale];
    return (
      points.some(([x]) => x >= left) &&
      points.some(([x]) => x <= right) &&
      points.some(([, y]) => y >= bottom) &&
      points.some(([, y]) => y <= top)
    );
  }

  /** The pixels between a lane's ends. @param {number} lane */
  length(lane) {
    const { from, to } = state.scene.lanes[lane];
    return (
      this.scale * Math.hypot(state.places[to][0] - state.places[from][0], state.places[to][1] - state.places[from][1])
    );
  }

  /** @param {HTMLCanvasElement | undefined} image */
  backdrop(image) {
    const map = state.status.map;
    if (image && map && map.floor === state.floor) {
      const side = map.resolution * this.scale;
      this.pen.save();
      this.pen.translate(...this.pixel([map.x, map.y]));
      this.pen.rotate(-map.yaw);
      this.pen.scale(side, -side);
      this.pen.imageSmoothingEnabled = side < 1.5;
      this.pen.drawImage(image, 0, 0);
      this.pen.restore();
    }
  }

  /** @param {number[]} lanes @param {string} colour @param {number} width @param {number[]} dashes */
  lines(lanes, colour, width, dashes = []) {
    const joint = width > 4 ? "round" : "butt";
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width * this.mark, lineCap: joint, lineJoin: "round" });
    this.pen.setLineDash(dashes);
    this.inBatches(
      lanes.filter(isLaneOnFloor),
      () => this.pen.stroke(),
      lane => lineOf(lane).forEach((point, i) => this.pen[i ? "lineTo" : "moveTo"](...this.pixel(point))),
    );
    this.pen.setLineDash([]);
  }

  /** @param {number[]} lanes */
  arrows(lanes) {
    this.pen.fillStyle = LANE;
    const size = 7 * this.mark;
    this.inBatches(
      lanes.filter(lane => this.length(lane) > 3 * size),
      () => this.pen.fill(),
      lane => {
        const line = lineOf(lane);
        const [[x0, y0], [x1, y1]] = line.slice((line.length >> 1) - 1).map(point => this.pixel(point));
        const [x, y, angle] = [x0 + 0.6 * (x1 - x0), y0 + 0.6 * (y1 - y0), Math.atan2(y1 - y0, x1 - x0)];
        [0, 2.4, -2.4].forEach((turn, i) =>
          this.pen[i ? "lineTo" : "moveTo"](x + size * Math.cos(angle + turn), y + size * Math.sin(angle + turn)),
        );
      },
    );
  }

  /** @param {number[]} waypoints @param {number} radius @param {string} fill @param {string} [rim] */
  dots(waypoints, radius, fill, rim) {
    this.discs(
      waypoints.filter(isOnFloor).map(at => state.places[at]),
      radius,
      fill,
      rim,
    );
  }

  /** @param {Point[]} places @param {number} radius @param {string} fill @param {string} [rim] */
  discs(places, radius, fill, rim) {
    Object.assign(this.pen, { fillStyle: fill, strokeStyle: rim ?? "", lineWidth: 2.2 });
    const finish = () => (this.pen.fill(), rim && this.pen.stroke());
    this.inBatches(places, finish, place => {
      const [x, y] = this.pixel(place);
      if (radius < 2.2) {
        this.pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      } else {
        this.pen.moveTo(x + radius, y);
        this.pen.arc(x, y, radius, 0, 2 * Math.PI);
      }
    });
  }

  /** The inner points of the selected lane, by which it is bent. */
  handles() {
    if (state.tool === "select" && state.lane !== undefined && isLaneOnFloor(state.lane)) {
      this.discs(state.scene.lanes[state.lane].shape ?? [], 4.5, "white", ACCENT);
    }
  }

  /** @param {Point} middle */
  bolt([x, y]) {
    this.pen.fillStyle = "white";
    this.pen.beginPath();
    [
      [1.5, -5.5],
      [-3, 1],
      [-0.3, 1],
      [-1.5, 5.5],
      [3, -1],
      [0.3, -1],
    ].forEach(([dx, dy]) => this.pen.lineTo(x + dx, y + dy));
    this.pen.fill();
  }

  /**
   * Labels as many as fit, in order.
   * @param {number[]} waypoints @param {number} stressed How many come first, in bold.
   */
  labels(waypoints, stressed) {
    /** @type {number[][]} */
    const boxes = [];
    Object.assign(this.pen, { strokeStyle: "#ffffffe0", lineWidth: 3.5, lineJoin: "round" });
    [...new Set(waypoints)].forEach((at, rank) => {
      if (boxes.length >= MAX_LABELS) {
        return;
      }
      const { id, charger } = state.scene.waypoints[at];
      const text = id.length > 32 ? `${id.slice(0, 15)}…${id.slice(-15)}` : id;
      const [x, y] = this.pixel(state.places[at]);
      const isStressed = rank < stressed;
      this.pen.font = `${isStressed ? "600 13" : "11"}px system-ui, sans-serif`;
      const gap = isStressed ? 13 : charger ? 9 : 6;
      const [left, right, base] = [x + gap, x + gap + this.pen.measureText(text).width + 10, y - Math.max(gap - 1, 9)];
      if (!boxes.some(box => left < box[1] && right > box[0] && Math.abs(base - box[2]) < 16)) {
        boxes.push([left - 10, right, base]);
        this.pen.fillStyle = isStressed ? ACCENT : charger ? SAFE : "#5b6472";
        this.pen.strokeText(text, left, base);
        this.pen.fillText(text, left, base);
      }
    });
  }

  /**
   * Traces items into paths of a modest size, since the time to draw one path grows faster than the path.
   * @template T @param {T[]} items @param {() => unknown} finish @param {(item: T) => void} trace
   */
  inBatches(items, finish, trace) {
    for (let first = 0; first < items.length; first += 50) {
      this.pen.beginPath();
      items.slice(first, first + 50).forEach(trace);
      finish();
    }
  }
}
