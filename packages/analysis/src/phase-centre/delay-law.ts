import { indices, linspace, mean, sum } from '@hornscan/core';
import { leastSquares, type Equation } from './least-squares.js';
import { LARGEST_OFFSET_M, type Sighting } from './sightings.js';

/** What is known of the horn before the fit. */
export interface Horn {
  readonly beamwidthRad: number;
  /** Wavelength over beamwidth, which is a little less than the width of the aperture. */
  readonly apertureM: number;
  /** That of the followed path, at which the horn is taken to aim. */
  readonly elevationRad: number;
}

export interface OffsetEstimate {
  readonly offsetM: number;
  readonly standardErrorM: number;
}

export interface DelayFit extends OffsetEstimate {
  /** The pulses that were taken to be the path. */
  readonly followed: readonly { direction: number; turnRad: number; excessM: number }[];
  /** How many sightings lie well off the path's heading, and how many of those keep to the law. */
  readonly wellOff: number;
  readonly agreeing: number;
  /** The natural logarithm of how much likelier this offset is than the best distinct one. */
  readonly lead: number;
}

/** The factors of `termsAt`, in metres. */
type Law = readonly number[];
const [RIM, OFFSET] = [1, 3];

/**
 * A path's length, as the horn turns by ψ from it, is L − a·sin γ + b·sin ψ + d·cos(elevation)·(1 − cos ψ).
 * At γ off the boresight a horn radiates from the nearer edge of its rim, a from its centre; within the beam that term
 * is rounded off. b takes up an error of the heading, a horn that is mounted to one side, and some drift.
 */
function termsAt(turnRad: number, horn: Horn): number[] {
  const rounding = horn.beamwidthRad / 2;
  const rim = rounding - Math.hypot(sinOffBoresight(turnRad, horn), rounding);
  return [1, rim, Math.sin(turnRad), Math.cos(horn.elevationRad) * (1 - Math.cos(turnRad))];
}

/** sin γ, for a path that comes from the horn's own elevation. */
export function sinOffBoresight(turnRad: number, { elevationRad }: Horn): number {
  const cosine = Math.cos(elevationRad) ** 2 * Math.cos(turnRad) + Math.sin(elevationRad) ** 2;
  return Math.sqrt(Math.max(0, 1 - cosine ** 2));
}

const SEED_STEP_M = 0.01;
const SEEDS_REFINED = 3;
const ITERATIONS = 8;
/** Fits that lie closer than this are the same answer. */
const DISTINCT_M = 0.008;
/** Nearer to the heading than this, every offset fits. */
const WELL_OFF_RAD = 0.5;
/** How well the law holds at best. */
const LAW_ERROR_M = 0.001;
/** How far the rim's term may depart from its shape, in apertures. */
const SHAPE_ERROR = 0.25;
/** A path's residuals follow Student's t with these degrees of freedom, and other pulses spread over about this length. */
const [TAIL_FREEDOM, CHANCE_SPREAD_M] = [8, 0.1];

interface Row extends Sighting {
  readonly terms: readonly number[];
}

interface Match extends Equation {
  readonly direction: number;
  readonly turnRad: number;
  /** The squared residual over its variance. */
  readonly misfit: number;
  /** The logarithm of how much better the law explains the direction than chance does. */
  readonly evidence: number;
}

/** Fits the law to the sightings of one path, which may hold other paths too. */
export function fitDelayLaw(sightings: readonly Sighting[], horn: Horn): DelayFit {
  const rows = sightings.map((sighting) => ({ ...sighting, terms: termsAt(sighting.turnRad, horn) }));
  const solve = (matches: readonly Match[]) => leastSquares([...priorsOf(horn), ...matches]);
  const [best, ...others] = likeliestSeeds(rows, horn)
    .map((seed) => {
      let law = seed;
      for (let pass = 0; pass < ITERATIONS; pass++) {
        law = solve(matchesOf(rows, law, horn, SEED_STEP_M / 2 ** pass)).solution;
      }
      const matches = matchesOf(rows, law, horn, 0);
      return { offsetM: law[OFFSET], matches, evidence: evidenceOf(matches) };
    })
    .sort((a, b) => b.evidence - a.evidence);
  const rival = others.find(({ offsetM }) => Math.abs(offsetM - best.offsetM) > DISTINCT_M);
  const misfits = best.matches
    .filter(({ turnRad }) => Math.abs(turnRad) > WELL_OFF_RAD)
    .map(({ misfit }) => misfit);
  const inflation = Math.max(1, mean([1, ...misfits.map((misfit) => Math.min(misfit, 9))]));
  return {
    offsetM: best.offsetM,
    standardErrorM: Math.hypot(
      Math.sqrt(inflation * solve(best.matches).lastVariance),
      shapeErrorM(best.matches, horn),
    ),
    followed: best.matches
      .filter(({ misfit }) => misfit < 4 ** 2)
      .map(({ direction, turnRad, value }) => ({ direction, turnRad, excessM: value })),
    wellOff: misfits.length,
    agreeing: misfits.filter((misfit) => misfit < 2.5 ** 2).length,
    lead: best.evidence - (rival?.evidence ?? -Infinity),
  };
}

/**
 * How far the offset moves if the rim takes over later than sin γ says, as it does in some horns. Over the full circle
 * that is nothing, but within ±90° it looks much like an offset.
 */
function shapeErrorM(matches: readonly Match[], horn: Horn): number {
  const departures = matches.map((match) => {
    const sine = sinOffBoresight(match.turnRad, horn);
    return { ...match, value: SHAPE_ERROR * horn.apertureM * (sine ** 4 - sine) };
  });
  const priors = priorsOf(horn).map((prior) => ({ ...prior, value: 0 }));
  return leastSquares([...priors, ...departures]).solution[OFFSET];
}

/** What each factor is expected to be, with its standard deviation. Those of L and d only keep the fit finite. */
function priorsOf({ apertureM }: Horn): Equation[] {
  const priorsM = [
    [0, 1],
    [0.55 * apertureM, 0.3 * apertureM],
    [0, 0.005],
    [0, 1],
  ];
  return priorsM.map(([value, deviationM], factor) => ({
    terms: priorsM.map((_, other) => Number(other === factor)),
    value,
    weight: deviationM ** -2,
  }));
}

/** The laws to start from: those of a coarse search over the offset that fit better than their neighbours. */
function likeliestSeeds(rows: readonly Row[], horn: Horn): Law[] {
  const count = Math.round((2 * LARGEST_OFFSET_M) / SEED_STEP_M) + 1;
  const expected = priorsOf(horn).map(({ value }) => value);
  const seeds = Array.from(linspace(-LARGEST_OFFSET_M, LARGEST_OFFSET_M, count), (offsetM) =>
    expected.with(OFFSET, offsetM),
  );
  const evidence = seeds.map((law) => evidenceOf(matchesOf(rows, law, horn, SEED_STEP_M)));
  return indices(count)
    .filter((seed) => !(evidence[seed - 1] > evidence[seed] || evidence[seed + 1] > evidence[seed]))
    .sort((a, b) => evidence[b] - evidence[a])
    .slice(0, SEEDS_REFINED)
    .map((seed) => seeds[seed]);
}

const evidenceOf = (matches: readonly Match[]): number => sum(matches.map(({ evidence }) => evidence));

/**
 * Takes each direction's pulse nearest to the law, and weighs it by the chance that it is the path.
 * `slackM` is how far the law's offset may still be out.
 */
function matchesOf(rows: readonly Row[], law: Law, horn: Horn, slackM: number): Match[] {
  // The far edge of the rim beats with the near one, which scatters the delay in the side lobes.
  const rippleM = Math.max(Math.abs(law[RIM]), 0.4 * horn.apertureM) / 2;
  return rows.map(({ direction, turnRad, terms, candidates }) => {
    const expectedM = terms.reduce((total, term, factor) => total + term * law[factor], 0);
    const { excessM, varianceM2 } = candidates.reduce((a, b) =>
      Math.abs(a.excessM - expectedM) <= Math.abs(b.excessM - expectedM) ? a : b,
    );
    const variance =
      varianceM2 + LAW_ERROR_M ** 2 + (rippleM * terms[RIM]) ** 2 + (slackM * terms[OFFSET]) ** 2;
    const misfit = (excessM - expectedM) ** 2 / variance;
    const odds =
      (CHANCE_SPREAD_M / Math.sqrt(variance)) * (1 + misfit / TAIL_FREEDOM) ** (-(TAIL_FREEDOM + 1) / 2);
    const weight = ((odds / (1 + odds)) * (TAIL_FREEDOM + 1)) / (TAIL_FREEDOM + misfit) / variance;
    return { direction, turnRad, terms, value: excessM, weight, misfit, evidence: Math.log1p(odds) };
  });
}
