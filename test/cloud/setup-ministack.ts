import { bareTemplate } from "../../scripts/emulate/bare-stack.js";
import { bootstrapAndDeploy } from "../../scripts/emulate/deploy.js";
import { startMiniStack } from "../../scripts/emulate/emulators.js";

export default async function setup(project) {
  const emulator = await startMiniStack();
  await bootstrapAndDeploy(emulator, { schedule: "off" });
  project.provide("emulator", { env: emulator.env, template: bareTemplate() });
  return emulator.stop;
}
