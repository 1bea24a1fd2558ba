import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { command, drag, find, openEditor, pixelOf, root, scratch, start } from "./harness.js";

const YARD = `# The yard.
energy_model: {per_metre: [1, 2, 3]}
waypoints:
  a: {x: 0, y: 0}  # by the gate
  b: {x: 8, y: 0}
  <img src=x onerror=alert(1)>: {x: 8, y: 6, floor: <b>up</b>}
arcs:
  - {from: a, to: b, two_way: true}
`;

const read = file => readFileSync(file, "utf8");

async function save(page) {
  await page.locator("h1.unsaved").waitFor();
  await page.keyboard.press("Control+s");
  await page.locator("h1:not(.unsaved)").waitFor();
}

async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

test("a bare map becomes a roadmap that a running node serves", async t => {
  const file = join(scratch(), "site.yaml");
  const { page, faults } = await openEditor(t, file, "--map", join(root, "maps/warehouse_map.yaml"));
  await page.getByRole("button", { name: "Generate" }).click();
  await page.getByRole("heading", { name: "Roadmap", exact: true }).waitFor();
  await page.getByText("No faults found.").waitFor();
  await save(page);
  const generated = [...read(file).matchAll(/^ {2}(\S+): \{x: (\S+), y: (\S+)\}$/gm)].map(([, id, x, y]) => ({
    id,
    x: Number(x),
    y: Number(y),
  }));
  const [first, last] = [generated[0], generated.at(-1)];
  const fromHalfway = ({ x, y }) => Math.hypot(2 * x - first.x - last.x, 2 * y - first.y - last.y);
  const [middle] = generated.slice().sort((a, b) => fromHalfway(a) - fromHalfway(b));

  start(t, command, "node", "--ros-args", "-p", `roadmap:=${file}`);
  const client = start(
    t,
    join(root, "artifacts/bin/RobotPlanner.Interop.Client/release/RobotPlanner.Interop.Client.dll"),
  );
  const served = async from => (client.writeLine(`60 plan ${from} ${last.id} 0`), (await client.readLine()).split(" "));
  assert.equal((await served(first.id)).at(-1), last.id);

  const before = read(file).split("\n");
  await drag(page, [first.x, first.y], [first.x + 0.3, first.y + 0.3]);
  await save(page);
  const after = read(file).split("\n");
  assert.equal(after.length, before.length);
  assert.deepEqual(
    after.filter((line, i) => line !== before[i]).map(line => line.split(":")[0].trim()),
    [first.id],
  );

  await type(page, "Id", "dock");
  await page.locator("#panel button", { hasText: "dock ↔" }).first().waitFor();
  await find(page, middle.id);
  await page.locator("#panel button", { hasText: middle.id }).first().waitFor();
  await page.getByLabel("Charger").check();
  await page.getByRole("button", { name: "Route" }).click();
  await find(page, "dock");
  await page.keyboard.press("f");
  await page.mouse.click(...(await pixelOf(page, [last.x, last.y])));
  const worst = Number(/at worst ([\d.]+)/.exec(await page.getByText("at worst").textContent())[1]);
  await type(page, "Budget, Wh", String(worst));
  await page.getByText("Safe, with no stop").waitFor();
  await type(page, "Budget, Wh", String(0.9 * worst));
  await page.locator("#answer p.danger").waitFor();
  await type(page, "Capacity, Wh", String(worst));
  await page.getByText(`to charge at ${middle.id}`).waitFor();
  await save(page);

  let reply = await served("dock");
  for (let tries = 0; reply[0] !== "0" && tries < 300; tries++, await setTimeout(200)) {
    reply = await served("dock");
  }
  assert.deepEqual([reply[4], reply.at(-1)], ["dock", last.id]);
  assert.deepEqual(faults, []);
});

test("lanes are drawn, bent and priced, and no work is lost", async t => {
  const file = join(scratch(), "yard.yaml");
  writeFileSync(file, YARD);
  const { page, faults, editor } = await openEditor(t, file);
  await page.getByRole("button", { name: "no open arc joins '<img src=x" }).waitFor();
  assert.equal(await page.locator("aside img, header b").count(), 0);

  await page.mouse.click(...(await pixelOf(page, [4, 0])));
  await page.getByText("at worst 24, for 8 m").waitFor();
  await drag(page, [4, 0], [4, 1.5]);
  await page.getByRole("button", { name: "Straighten" }).waitFor();
  await type(page, "Upper", "1 2 5");
  await page.getByText("at worst 5,").waitFor();
  await type(page, "Upper", "3 2 1");
  await page.getByText("never decrease").waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.press("l");
  await find(page, "b");
  await page.getByText("Click where it goes next").waitFor();
  await page.mouse.click(...(await pixelOf(page, [6, -1.5])));
  await page.locator("#panel button", { hasText: "b ↔ w1" }).waitFor();
  await page.keyboard.press("Delete");
  await page.keyboard.press("Control+z");
  await page.getByText("4 waypoints, 2 lanes").waitFor();

  await page.reload();
  await page.getByText("4 waypoints, 2 lanes").waitFor();
  writeFileSync(file, `${YARD}# Changed elsewhere.\n`);
  await page.keyboard.press("Control+s");
  await page.getByRole("button", { name: "Save mine" }).click();
  await page.getByText("The old file is yard.yaml.bak").waitFor();
  assert.match(read(`${file}.bak`), /Changed elsewhere/);
  assert.match(read(file), /# by the gate\n.*shape: \[\[[\d.]+, 1\.\d+\]\], energy: \[1, 2, 5\]\}\n.*to: w1/s);

  await page.keyboard.press("Control+z");
  await page.locator("h1.unsaved").waitFor();
  assert.deepEqual(faults, []);
  assert.deepEqual(await editor.stop(), [0, null]);
  assert.ok(existsSync(`${file}.unsaved`));
});
