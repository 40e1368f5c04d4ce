/** How a run tells its launcher what is happening. */
export interface Observer {
  notice(message: string): void;
  /** `fraction` is the share of the estimated work that is done. Failed jobs count as done. */
  progress(doneJobs: number, jobs: number, fraction: number, failedJobs?: number): void;
}
