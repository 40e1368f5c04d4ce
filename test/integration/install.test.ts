/** The package as a user gets it, outside the checkout. */
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { preload, start } from "../support/cli.js";
import { file, ROOT, read, rowsIn, scratch } from "../support/files.js";

async function run(cwd, command, env = {}) {
  // npm passes its settings down to scripts, and they are this checkout's.
  const inherited = Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(package|lifecycle|config_(local_)?prefix)/.test(name))
      .map((name) => [name, undefined]),
  );
  const { code, stdout, stderr } = await start("sh", ["-c", command], { cwd, env: { ...inherited, ...env } })
    .done;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

async function projectWith(source) {
  const project = scratch();
  file({ private: true, type: "module" }, "package.json", project);
  await run(project, `npm install --no-audit --no-fund ${source}`);
  await run(project, "npx --no pmlsweep run node_modules/pmlsweep/sweeps/waveguide.yaml");
  expect(rowsIn(join(project, "results/waveguide"))).toHaveLength(32);
  expect(read(project, "results/waveguide/summary.json")).toContain(
    read(ROOT, "dist/built/code-hash.js").match(/"\w+"/)[0],
  );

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
    "export function resolve(name, context, next) { if (/aws|mathjs|expression/.test(name)) throw new Error(name); return next(name, context); }";
  const env = preload(
    `import { register } from "node:module"; register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(guard)}`)});`,
  );
  expect(
    await run(project, `node -e 'import("./use.js").then(({ error }) => console.log(error))'`, env),
  ).toBe("1.15e-3\n");
  return project;
}

it("from npm pack it runs, imports with its types, and synthesizes its stack", async () => {
  const folder = scratch();
  const tarball = (await run(ROOT, `npm pack --silent --pack-destination ${folder}`)).trim();
  const project = await projectWith(join(folder, tarball));

  const app = "node_modules/pmlsweep/dist/infra/app.js";
  expect(await start("node", [app], { cwd: project }).done).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("npm install aws-cdk"),
  });
  await run(project, "npm install --no-audit --no-fund aws-cdk aws-cdk-lib constructs cdk-nag");
  await run(project, `npx --no cdk synth --quiet --no-notices --app ${app}`, {
    CDK_HOME: folder,
    CDK_DISABLE_CLI_TELEMETRY: "true",
    CDK_DISABLE_VERSION_CHECK: "true",
  });
  expect(read(project, "cdk.out/pmlsweep.template.json")).toContain("AWS::Events::Rule");
});

it("from a git URL it runs, and imports with its types", async () => {
  const repository = scratch();
  const files = (await run(ROOT, "git ls-files --cached --others --exclude-standard")).trim().split("\n");
  for (const name of files.filter((each) => existsSync(join(ROOT, each))))
    cpSync(join(ROOT, name), join(repository, name));
  await run(
    repository,
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test",
  );
  await projectWith(`git+file://${repository}`);
});
