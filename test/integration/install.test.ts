/** The package as a user gets it, outside the checkout. */
import { cpSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { preload, start } from "../support/cli.js";
import { file, ROOT, read, rowsIn, scratch } from "../support/files.js";

async function run(cwd, command, env = {}) {
  // npm passes its settings down to scripts, and they are this checkout's.
  const inherited = Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(package|lifecycle|config_(local_|global_)?prefix)/.test(name))
      .map((name) => [name, undefined]),
  );
  const { code, stdout, stderr } = await start("sh", ["-c", command], { cwd, env: { ...inherited, ...env } })
    .done;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

const QUIET = "--no-audit --no-fund --prefer-offline";

/** The README's first commands, in an empty folder. */
async function expectExampleRuns(folder, command) {
  await run(folder, `${command} examples && ${command} run sweeps/waveguide.yaml`);
  expect(rowsIn(join(folder, "results/waveguide"))).toHaveLength(32);
  expect(read(folder, "results/waveguide/summary.json")).toContain(
    read(ROOT, "dist/built/code-hash.js").match(/"\w+"/)[0],
  );
  expect(await run(folder, `${command} grid --k 50 --height pi --cells 512 --m 36`)).toContain("18 points");
}

async function installGlobally(source) {
  const [prefix, folder] = [scratch(), scratch()];
  await run(folder, `npm install --global --prefix ${prefix} ${QUIET} ${source}`);
  await expectExampleRuns(folder, join(prefix, "bin/pmlsweep"));
}

async function projectWith(source) {
  const project = scratch();
  file({ private: true, type: "module" }, "package.json", project);
  await run(project, `npm install ${QUIET} ${source}`);
  expect(readdirSync(join(project, "node_modules")).filter((name) => name[0] !== ".")).toEqual(["pmlsweep"]);
  await expectExampleRuns(project, "npx --no pmlsweep");

  file(
    `import { designGrid, type Grid } from "pmlsweep";
const grid: Grid = designGrid({ negative: [-1e3, -1], positive: [1, 1e4], m: 18 });
// @ts-expect-error m is a number
export const wrong = () => designGrid({ positive: [1, 2], m: "2" });
export const error: string = grid.error.toExponential(2);`,
    "use.ts",
    project,
  );
  await run(
    project,
    `${join(ROOT, "node_modules/.bin/tsc")} --strict --module nodenext --target es2023 use.ts`,
  );
  const guard =
    "export function resolve(name, context, next) { if (/aws|commands/.test(name)) throw new Error(name); return next(name, context); }";
  const env = preload(
    `import { register } from "node:module"; register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(guard)}`)});`,
  );
  expect(
    await run(project, `node -e 'import("./use.js").then(({ error }) => console.log(error))'`, env),
  ).toBe("1.15e-3\n");
  return project;
}

async function tarball() {
  const folder = scratch();
  return join(folder, (await run(ROOT, `npm pack --silent --pack-destination ${folder}`)).trim());
}

/** A repository of the checkout as it stands. */
async function gitUrl() {
  const repository = scratch();
  const files = (await run(ROOT, "git ls-files --cached --others --exclude-standard")).trim().split("\n");
  for (const name of files.filter((each) => existsSync(join(ROOT, each))))
    cpSync(join(ROOT, name), join(repository, name));
  await run(
    repository,
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test",
  );
  return `git+file://${repository}`;
}

it("from npm pack it runs, imports with its types, and synthesizes its stack", async () => {
  const project = await projectWith(await tarball());

  const app = "node_modules/pmlsweep/dist/infra/app.js";
  expect(await start("node", [app], { cwd: project }).done).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("npm install aws-cdk"),
  });
  for (const name of ["aws-cdk-lib", "constructs", "cdk-nag"])
    symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name));
  await run(project, `${join(ROOT, "node_modules/.bin/cdk")} synth --quiet --no-notices --app ${app}`, {
    CDK_HOME: scratch(),
    CDK_DISABLE_CLI_TELEMETRY: "true",
    CDK_DISABLE_VERSION_CHECK: "true",
  });
  expect(read(project, "cdk.out/pmlsweep.template.json")).toContain("AWS::Events::Rule");
});

it("from npm pack it runs as a global command", async () => installGlobally(await tarball()));

// Each of these installs the development tools, and builds.
describe("from a git URL", { timeout: 900_000 }, () => {
  it("it runs, and imports with its types", async () => projectWith(await gitUrl()));

  it("it runs as a global command", async () => installGlobally(await gitUrl()));
});
