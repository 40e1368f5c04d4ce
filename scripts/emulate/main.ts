/** `npm run emulate:NAME`: installs an emulator, deploys the stack on it, and serves until Ctrl-C. */
import { spawn } from "node:child_process";
import { messageOf } from "../../core/faults.js";
import { DEFAULT_STACK } from "../../pipeline/cloud/sizing.js";
import { bareTemplate, createStack } from "./bare-stack.js";
import { bootstrapAndDeploy } from "./deploy.js";
import { startLocalStack, startLocalStackInDocker, startMiniStack } from "./emulators.js";
import { type Emulator, withoutAccount } from "./server.js";

async function drainLocally(emulator: Emulator): Promise<void> {
  await createStack(emulator, DEFAULT_STACK, bareTemplate());
  const env = { ...withoutAccount(), ...emulator.env };
  const work = spawn(process.execPath, ["dist/cli/main.js", "work", "--forever", "--stack", DEFAULT_STACK], {
    env,
    stdio: "inherit",
  });
  work.on("exit", (code) => process.exit(code ?? 1));
  process.on("exit", () => work.kill());
}

const SETUPS: Record<
  string,
  readonly [(port: number) => Promise<Emulator>, (emulator: Emulator) => Promise<void>]
> = {
  ministack: [startMiniStack, bootstrapAndDeploy],
  localstack: [startLocalStack, drainLocally],
  docker: [startLocalStackInDocker, bootstrapAndDeploy],
};

function fail(message: string): never {
  console.error(message);
  process.exit(3);
}

// Exiting, unlike dying of the signal, runs the handlers that stop the emulator.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(130));

try {
  const [start, setUp] = SETUPS[process.argv[2]];
  const emulator = await start(Number(process.env.PORT ?? 4566));
  emulator.died.then(fail);
  console.error("Deploying the stack…");
  await setUp(emulator);
  const variables = Object.entries(emulator.env).map(([name, value]) => `${name}=${value}`);
  console.log(
    `Ready, until Ctrl-C. In another terminal:\n\n  unset AWS_PROFILE\n  export ${variables.join(" ")}`,
  );
  console.log("  npx pmlsweep run sweeps/waveguide.yaml --target aws\n");
  setInterval(() => {}, 2 ** 30);
} catch (error) {
  fail(messageOf(error));
}
