/** The estimators that can be scored, in the order in which they are shown. */
export const ESTIMATOR_NAMES = {
  own: 'your estimator',
  refined: 'the refined estimator',
  paper: "the paper's estimator",
} as const;

type Name = keyof typeof ESTIMATOR_NAMES;

/** Those that were scored, in that order. */
export function estimatorsIn<Score>(scores: Partial<Record<Name, Score>> = {}): [Name, Score][] {
  return (Object.keys(ESTIMATOR_NAMES) as Name[]).flatMap((name): [Name, Score][] => {
    const score = scores[name];
    return score === undefined ? [] : [[name, score]];
  });
}
