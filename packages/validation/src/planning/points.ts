import { latestArrivalS, pointsAgainstAliasing, type TracedScenario } from '@hornscan/campaign';
import { atPlace, SCAN_LIMITS } from '@hornscan/core';
import { withSetting, type Scenario } from '@hornscan/scenario';

/** Counts that VNAs offer. */
const USUAL_POINTS = [51, 101, 201, 401, 801, 1601, 3201, 6401, 10_001, 20_001, 32_001, 50_001];

/** The scenario with `points`; by default with its own, or the next usual count if the room's last path would alias. */
export function withPoints({ paths }: TracedScenario, scenario: Scenario, points?: number): Scenario {
  const needed = pointsAgainstAliasing(scenario, latestArrivalS(paths, scenario));
  const enough = (count: number): boolean => count >= needed;
  const chosen = points ?? [scenario.sweep.points, ...USUAL_POINTS].find(enough) ?? SCAN_LIMITS.points;
  if (chosen === scenario.sweep.points) return scenario;
  const { sweep } = atPlace(`The choice ${chosen}`, () => withSetting(scenario, 'sweep.points', chosen));
  return { ...scenario, sweep };
}
