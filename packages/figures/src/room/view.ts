import type { Ray } from '@hornscan/campaign';
import type { FloorPlan } from '@hornscan/scenario';

export interface RoomView {
  readonly plan: FloorPlan;
  readonly rays: readonly Ray[];
  /** Where scan azimuth 0° points, from +x toward +y. */
  readonly zeroAzimuthDeg: number;
  /** The end that turns. */
  readonly rotate: 'tx' | 'rx';
}
