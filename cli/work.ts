import { availableParallelism } from "node:os";
import { drain } from "../pipeline/cloud/drain.js";
import { counted } from "../pipeline/wording.js";
import { onInterrupt } from "./exit.js";
import { threadsOption, wholeNumber } from "./options.js";
import { cloudCommand, onStack, type StackOptions } from "./stack.js";

function work(options: StackOptions & { threads?: number; lease: number; forever?: boolean }): Promise<void> {
  return onStack(options, async (deployment) => {
    const { checkSameCode } = await import("../pipeline/cloud/aws/stack.js");
    checkSameCode(deployment);
    onInterrupt(`Interrupted. Unfinished messages return to their queues within ${options.lease} s.`);
    const checkCode = (): Promise<void> => onStack(options, async (current) => checkSameCode(current));
    const threads = options.threads ?? availableParallelism();
    const finished = await drain(deployment, deployment.outputs, { ...options, threads, checkCode });
    console.error(`The queues are empty, after ${counted(finished, "message")}.`);
  });
}

export const workCommand = cloudCommand("work")
  .description("drain the stack's queues on this machine, with the functions' own handlers")
  .addOption(threadsOption())
  .option("--forever", "keep polling when the queues are empty")
  .option("--lease <seconds>", "how soon a message returns if this process is killed", wholeNumber, 30)
  .action(work);
