// Runs the built command and a real Chromium, both on loopback only.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const command = join(root, "artifacts/bin/RobotPlanner.Cli/release/robot-planner.dll");

const inherited = Object.entries(process.env).filter(([name]) => !/^(ROS|RMW|FASTDDS|FASTRTPS|CYCLONEDDS)_/.test(name));
const env = { ...Object.fromEntries(inherited), ROS_LOCALHOST_ONLY: "1", ROS_DOMAIN_ID: "83" };

/** A folder that goes when the tests end. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "robot-planner-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts a .NET program that is stopped when the test ends. */
export function start(test, ...words) {
  const child = spawn("dotnet", words, { env, stdio: ["pipe", "pipe", "ignore"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ended = once(child, "exit");
  const stop = () => (child.kill("SIGTERM"), ended);
  test.after(stop);
  return { readLine: async () => (await lines.next()).value, writeLine: line => child.stdin.write(`${line}\n`), stop };
}

/**
 * Starts the editor, and opens its page at a laptop's size. `faults` gathers the page's errors and outside requests.
 */
export async function openEditor(test, ...words) {
  const editor = start(test, command, "edit", ...words, "--no-browser");
  const address = await editor.readLine();
  const browser = await chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium || command -v chromium-browser"]).toString().trim(),
    args: ["--disable-gpu", "--disable-quic", "--no-proxy-server"],
  });
  test.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(120_000);
  const faults = [];
  page.on("pageerror", error => faults.push(error.message));
  page.on("console", message => message.type() === "error" && faults.push(message.text()));
  page.on("request", request => request.url().startsWith(address) || faults.push(request.url()));
  await page.goto(address);
  await page.locator("#panel h2").waitFor();
  return { page, faults, editor };
}

/** Where a place, in metres, is on the screen. */
export const pixelOf = (page, place) =>
  page.evaluate(async ([x, y]) => {
    const { map } = await import("./view.js");
    const [point, box] = [map.latLngToContainerPoint([y, x]), map.getContainer().getBoundingClientRect()];
    return [point.x + box.left, point.y + box.top];
  }, place);

export async function drag(page, from, to) {
  await page.mouse.move(...(await pixelOf(page, from)));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, to)), { steps: 3 });
  await page.mouse.up();
}

export async function find(page, id) {
  await page.getByLabel("Find by id").fill(id);
  await page.keyboard.press("Enter");
}
