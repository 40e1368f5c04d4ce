import { bareTemplate } from "../../scripts/emulate/bare-stack.js";
import { startLocalStack } from "../../scripts/emulate/emulators.js";

export default async function setup(project) {
  const emulator = await startLocalStack();
  project.provide("emulator", { env: emulator.env, template: bareTemplate() });
  return emulator.stop;
}
