/** One piece of work at a time in a worker, with its progress and a button to stop it. */
import { element } from "../dom.js";
import type { Message, Task } from "./messages.js";

export interface Job {
  readonly node: HTMLElement;
  /** Ends whatever it was doing. `again` is offered if the reader stops it. */
  start(task: Task, text: string, hear: (message: Message) => void, again: () => void): void;
  stop(): void;
}

export function jobOf(workerUrl: string): Job {
  let worker: Worker | undefined;
  const bar = element("progress", { ariaLabel: "Progress" });
  const status = element("span", { className: "quiet" });
  /** The button stays if it has a label, and so keeps the focus. */
  const stop = (text = "", label = ""): void => {
    worker?.terminate();
    worker = undefined;
    [bar.hidden, button.hidden, button.textContent, status.textContent] = [true, !label, label, text];
  };
  const button = element("button", { type: "button" });
  stop();
  return {
    node: element("div", { className: "job" }, bar, button, status),
    stop: () => stop(),
    start(task, text, hear, again) {
      stop(text, "Stop");
      bar.hidden = false;
      button.onclick = () => {
        stop("Stopped.", "Start again");
        button.onclick = again;
      };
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
