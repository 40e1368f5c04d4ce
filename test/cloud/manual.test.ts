/** The docs' commands for the cloud, each against an emulator that the docs' own command starts. */
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { freePort } from "../../scripts/emulate/server.js";
import { start, until } from "../support/cli.js";
import { ROOT, read, rowsIn, scratch } from "../support/files.js";
import { blocksOf, runLine } from "../support/manual.js";

/** The environment and the command that it prints. */
async function emulate(script) {
  const env = { PORT: String(await freePort(0)) };
  const { child, output, done } = start("npm", ["run", script], { cwd: ROOT, env, detached: true });
  onTestFinished(async () => {
    if (child.exitCode === null) process.kill(-child.pid, "SIGINT"); // Ctrl-C reaches the whole group.
    await done;
  });
  await until(() => output.stdout.includes("--target aws") || child.exitCode !== null, 600);
  expect(child.exitCode, output.stderr).toBe(null);
  const variables = output.stdout.match(/export (.*)/)[1].split(" ");
  return {
    command: output.stdout.match(/npx pmlsweep .*/)[0],
    env: {
      ...Object.fromEntries(variables.map((variable) => variable.split("="))),
      CDK_HOME: scratch(),
      CDK_DISABLE_CLI_TELEMETRY: "true",
      CDK_DISABLE_VERSION_CHECK: "true",
    },
  };
}

it("emulate:localstack serves the command that it prints", { timeout: 900_000 }, async () => {
  const [{ command, env }, cwd] = [await emulate("emulate:localstack"), scratch()];
  await runLine("pmlsweep examples", { cwd });
  await runLine(command, { cwd, env });
  expect(rowsIn(join(cwd, "results/waveguide"))).toHaveLength(32);
});

it("on emulate:ministack the stack is deployed, used and removed as the docs say", {
  timeout: 900_000,
}, async () => {
  const [{ env }, cwd] = [await emulate("emulate:ministack"), scratch()];
  const cdk = (line) => runLine(`${line} --no-notices --output ${scratch()}`, { cwd: ROOT, env });
  await runLine("pmlsweep examples", { cwd });
  for (const line of blocksOf("docs/cloud.md")[0])
    await (line.includes("cdk")
      ? cdk(line)
      : runLine(line, { cwd: line.includes("pmlsweep") ? cwd : ROOT, env }));
  expect(rowsIn(join(cwd, "results/waveguide"))).toHaveLength(32);

  const table = read(ROOT, "docs/cloud.md").match(/## Commands\n\n([\s\S]*?)\n\n/)[1];
  const commands = table.match(/(?<=^\| `)[^`]+/gm);
  expect(commands).toContain("status [RUN]");
  for (const command of [...commands, "history"]) {
    const line = command.replace("SWEEP", "sweeps/waveguide.yaml").replace("[RUN]", "waveguide");
    await runLine(`pmlsweep ${line}`, { cwd, env });
  }

  await cdk("npx cdk destroy --force");
  expect(await runLine("pmlsweep list || true", { cwd, env })).toMatch(/no stack/i);
});
