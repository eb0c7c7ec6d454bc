import type { Analysis } from '@hornscan/analysis';
import type { Truth } from '@hornscan/campaign';
import { InputError, rounded } from '@hornscan/core';
import { findingsOf } from './scoring/findings.js';
import type { Scores, Summary, Validation } from './scoring/result.js';
import { Scorecard } from './scoring/scorecard.js';
import { directionFinder, trialOf, type Estimate } from './trials/estimate.js';
import { targetOf } from './trials/target.js';
import { limitsOf, type ScoreOptions } from './validate.js';

/** Compares one estimate with a campaign's truth. Without `azimuthDeg`, its arrays run along the truth's. */
export function scoreEstimate(truth: Truth, estimate: Estimate, options: ScoreOptions = {}): Validation {
  return scoreBeside(truth, estimate, options);
}

/** The same, beside the built-in estimators' `analysis` of the same sweeps. */
export function scoreBeside(
  truth: Truth,
  estimate: Estimate,
  options: ScoreOptions,
  analysis?: Analysis,
): Validation {
  const target = targetOf(truth, truth.azimuthDeg, truth.settings.window);
  if (estimate.azimuthDeg) checkDirections(Array.from(estimate.azimuthDeg), target.azimuthDeg);
  const limits = limitsOf(options, target.stepDeg);
  const scorecard = new Scorecard(target, limits, 'own').add(
    trialOf(estimate, truth.azimuthDeg, target.azimuthDeg),
  );
  if (!analysis) return validationOf(truth, scorecard.scores);
  const [paper, refined] = [analysis, analysis.refined].map((each) =>
    trialOf(each, analysis.azimuthDeg, target.azimuthDeg),
  );
  const { scores } = scorecard.addObserved('paper', paper).addObserved('refined', refined);
  return validationOf(truth, scores, new Scorecard(target, limits, 'paper').add(paper).scores.summary);
}

function validationOf({ settings }: Truth, scores: Scores, baseline?: Summary): Validation {
  return { settings, ...scores, findings: findingsOf({ ...scores, baseline }), warnings: [] };
}

function checkDirections(givenDeg: readonly number[], gridDeg: readonly number[]): void {
  const find = directionFinder(gridDeg);
  const seenDeg = new Map<number, number>();
  for (const angleDeg of givenDeg) {
    const [index, shown] = [find(angleDeg), `${rounded(angleDeg, 3)}°`];
    if (index < 0) {
      throw new InputError(
        `There is an estimate at ${shown}, where the campaign has no sweep.`,
        `Give azimuths in degrees, among the campaign's ${gridDeg.length} from ${gridDeg[0]}° to ${gridDeg[gridDeg.length - 1]}°.`,
      );
    }
    // 360° beside 0° is how some scans end, and the first counts.
    if (seenDeg.get(index) === angleDeg) {
      throw new InputError(`There are two estimates at ${shown}.`, 'Give one row for each direction.');
    }
    seenDeg.set(index, angleDeg);
  }
}
