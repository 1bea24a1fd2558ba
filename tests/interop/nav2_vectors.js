// Prints Nodes.Tests/Fixtures/nav2-vectors.jsonl: made-up messages, which Foxglove's library encodes from Nav2's own
// definitions. Every field gets a value of its own, so one that is missing, extra or out of place changes the bytes.
//
//   npm install @foxglove/rosmsg @foxglove/rosmsg-msgs-common @foxglove/rosmsg2-serialization
//   node nav2_vectors.js NAVIGATION2_CLONE OPENNAV_DOCKING_CLONE     (with a branch for each release)
const { execFileSync } = require("child_process");
const { parse } = require("@foxglove/rosmsg");
const { ros2humble } = require("@foxglove/rosmsg-msgs-common");
const { MessageWriter } = require("@foxglove/rosmsg2-serialization");

const [nav2, docking] = process.argv.slice(2);
const PARTS = { msg: [""], srv: ["_Request", "_Response"], action: ["_Goal", "_Result", "_Feedback"] };
const FILES = [
  "msg/RouteNode", "msg/RouteEdge", "msg/EdgeCost", "msg/Route", "msg/SpeedLimit", "srv/SetRouteGraph",
  "srv/DynamicEdges", "srv/IsPathValid", "srv/ClearEntireCostmap", "action/ComputeRoute",
  "action/ComputeAndTrackRoute", "action/ComputePathToPose", "action/ComputePathThroughPoses",
  "action/NavigateToPose", "action/DockRobot", "action/UndockRobot",
];

function define(name, text) {
  const { definitions } = parse(text, { ros2: true, skipTypeFixup: true })[0] ?? { definitions: [] };
  const qualified = (field) => (field.isComplex && !field.type.includes("/") ? "nav2_msgs/" : "") + field.type;
  return { name, definitions: definitions.map((field) => ({ ...field, type: qualified(field) })) };
}

function make(type, types, next) {
  if (type in types) {
    return Object.fromEntries(types[type].definitions.filter((field) => !field.isConstant).map((field) => {
      const item = make(field.type, types, next);
      return [field.name, field.isArray ? [item] : item];
    }));
  }
  const number = next();
  const time = { sec: number, nanosec: 7 };
  return { string: `text${number}`, bool: number % 2 === 1, time, duration: time }[type] ?? number;
}

const releasesOf = new Map();
for (const release of ["humble", "jazzy", "kilted", "lyrical"]) {
  const goals = define("nav_msgs/Goals", "std_msgs/Header header\ngeometry_msgs/PoseStamped[] goals");
  const types = { ...ros2humble, [goals.name]: goals };
  for (const file of FILES) {
    const [kind, name] = file.split("/");
    const apart = release === "humble" && name.endsWith("ockRobot");
    const [clone, pack] = apart ? [docking, "opennav_docking_msgs"] : [nav2, "nav2_msgs"];
    const text = execFileSync("git", ["-C", clone, "show", `${release}:${pack}/${file}.${kind}`]).toString();
    text.split(/^---\s*$/m).forEach((part, index) => {
      const root = define(`${pack}/${name}${PARTS[kind][index]}`, part);
      types[root.name] = root;
      let count = 0;
      const value = make(root.name, types, () => ++count);
      const bytes = new MessageWriter([root, ...Object.values(types)]).writeMessage(value);

      // Our definitions spell out the two fields of a nav_msgs/Goals.
      const vector = JSON.stringify({
        type: `${pack}/${file}${PARTS[kind][index]}`,
        value: value.goals?.header ? { ...value, ...value.goals } : value,
        hex: Buffer.from(bytes).toString("hex"),
      });
      releasesOf.set(vector, [...(releasesOf.get(vector) ?? []), release]);
    });
  }
}

releasesOf.forEach((releases, vector) => console.log(JSON.stringify({ releases, ...JSON.parse(vector) })));
