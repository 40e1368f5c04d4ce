/** One piece of work at a time in a worker, with its progress and a button to stop it. */
import { element } from "../dom.js";
import type { Message, Task } from "./messages.js";

export interface Job {
  readonly node: HTMLElement;
  /** Ends whatever it was doing. */
  start(task: Task, text: string, hear: (message: Message) => void): void;
  stop(): void;
}

export function jobOf(workerUrl: string): Job {
  let worker: Worker | undefined;
  const bar = element("progress", { ariaLabel: "Progress" });
  const status = element("span", { className: "quiet" });
  const stop = (text = ""): void => {
    worker?.terminate();
    worker = undefined;
    [bar.hidden, button.hidden, status.textContent] = [true, true, text];
  };
  const button = element("button", { type: "button", onclick: () => stop("Stopped.") }, "Stop");
  stop();
  return {
    node: element("div", { className: "job" }, bar, button, status),
    stop: () => stop(),
    start(task, text, hear) {
      stop(text);
      [bar.hidden, button.hidden] = [false, false];
      bar.removeAttribute("value");
      worker = new Worker(workerUrl);
      worker.onerror = () => stop("The browser ended the work, perhaps for want of memory.");
      worker.onmessage = ({ data }: MessageEvent<Message>) => {
        if (data.type === "done") return stop();
        if (data.type !== "progress") return hear(data);
        status.textContent = data.text;
        if (data.share !== undefined) bar.value = data.share;
      };
      worker.postMessage(task);
    },
  };
}
