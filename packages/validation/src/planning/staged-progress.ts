import type { Progress } from '@hornscan/core';

/** Progress in percent, for work whose amount is not known ahead. It never goes back. */
export class StagedProgress {
  private percent = 0;
  private stageEnd = 0;
  private tickPercent = 0;

  constructor(private readonly progress?: Progress) {}

  /** Starts a stage that ends at `percent`, after about `ticks` pieces of work. */
  stage(percent: number, ticks: number): void {
    this.percent = this.stageEnd;
    this.stageEnd = Math.max(this.stageEnd, percent);
    this.tickPercent = (this.stageEnd - this.percent) / ticks;
  }

  tick(): void {
    this.percent = Math.min(this.stageEnd, this.percent + this.tickPercent);
    this.progress?.(Math.floor(this.percent), 100);
  }
}
