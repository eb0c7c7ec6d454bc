/** The state of the page, and the work that keeps it up to date. */
import type { Analysis } from '@hornscan/analysis';
import { messageOf } from '@hornscan/core';
import { extentOf, nearestDirection, profileLimitsOf, type ShownAnalysis } from '@hornscan/figures';
import type { Scenario } from '@hornscan/scenario';
import { batch, computed, signal } from '@preact/signals';
import type { ThingId } from '../edits/objects.js';
import type { Edit } from '../edits/settings.js';
import { Lane } from '../engine/lane.js';
import type { GroundTruth, MeasuredData, Measurement, Preview } from '../engine/results.js';

/** What the user has set up. Measured data takes the place of the scenario until it is closed. */
export const scenario = signal<Scenario>();
export const measuredData = signal<MeasuredData>();
export const azimuthDeg = signal(0);
/** The index among the traced paths of the ray that was last pointed at. */
export const pointedPath = signal<number>();
export const selected = signal<ThingId>();
export const problem = signal<string>();
/** Why the thing being dragged cannot stay where it is now. */
export const dragProblem = signal<string>();

/** What the engine has made of it. */
export const measurement = signal<Measurement>();
/** The measurement's analysis with the refined estimator and the phase centre. It comes a moment later. */
export const fullAnalysis = signal<Analysis>();
export const groundTruth = signal<GroundTruth>();
const preview = signal<Preview>();
export const stage = signal<'tracing' | 'measuring' | 'refining' | 'truth' | 'ready'>('measuring');

/** What the controls show: the scenario, with the estimator's settings for measured data if that is open. */
export const setUp = computed(
  () =>
    scenario.value && {
      ...scenario.value,
      analysis: measuredData.value?.settings ?? scenario.value.analysis,
    },
);
/** The index of the measured direction that the horn points at. */
export const direction = computed(() =>
  nearestDirection(measurement.value?.analysis.azimuthDeg ?? [0], azimuthDeg.value),
);
export const hornAzimuthDeg = computed(
  () => measurement.value?.analysis.azimuthDeg[direction.value] ?? azimuthDeg.value,
);
export const room = computed(() => preview.value?.room ?? measurement.value?.simulation?.room);
export const rays = computed(
  () => preview.value?.rays ?? measurement.value?.simulation?.rays[direction.value] ?? [],
);
/** The strongest ray of the whole scan. Rays are drawn against it, so that they fade as the horn turns away. */
export const topRayDb = computed(
  () => extentOf(measurement.value?.simulation?.rays.map((each) => each.at(0)?.powerDb ?? null))?.[1],
);
export const pointedRay = computed(() => rays.value.find(({ path }) => path === pointedPath.value));
export const shownAnalysis = computed(
  (): ShownAnalysis | undefined => fullAnalysis.value ?? measurement.value?.analysis,
);
export const results = computed(
  () => shownAnalysis.value && { analysis: shownAnalysis.value, truth: groundTruth.value?.truth },
);
export const profileLimits = computed(
  () => measurement.value && profileLimitsOf(measurement.value.analysis, measurement.value.profiles),
);

/** Four workers, so that neither the refined estimator nor the truth holds up a control, nor a scan a drag. */
export const mainLane = new Lane();
const refinedLane = new Lane();
const truthLane = new Lane();
const previewLane = new Lane();

/** Counts changes, so that an answer to an older one is dropped. */
let revision = 0;
/** The last set-up that worked, to go back to when a change is refused. */
let accepted: { scenario: Scenario | undefined; data: MeasuredData | undefined } | undefined;

/** Drops the answers still to come, since something else is about to be loaded. */
export function expectChange(): void {
  revision++;
  stage.value = 'measuring';
}

/** Shows a scenario, or measured data, and measures it. Resolves to false if it was refused. */
export async function load(next: Scenario | undefined, data?: MeasuredData): Promise<boolean> {
  const own = ++revision;
  batch(() => ([scenario.value, measuredData.value, stage.value] = [next, data, 'measuring']));
  const pendingTruth = next && !data ? truthLane.run('truth', next) : undefined;
  // A bad scenario fails in both workers, and one message is enough.
  pendingTruth?.catch(() => undefined);
  try {
    const measured = await (data ? mainLane.run('analyzeData', data) : next && mainLane.run('measure', next));
    if (own !== revision || !measured) return true;
    accepted = { scenario: next, data };
    show(measured);
    const full = await refinedLane.run('analyze', measured.scan, measured.analysis.settings);
    if (own !== revision) return true;
    batch(() => ([fullAnalysis.value, stage.value] = [full, pendingTruth ? 'truth' : 'ready']));
    const truth = await pendingTruth;
    if (own === revision) batch(() => ([groundTruth.value, stage.value] = [truth, 'ready']));
    return true;
  } catch (error) {
    if (own !== revision) return true;
    batch(() => ([problem.value, preview.value, stage.value] = [messageOf(error), undefined, 'ready']));
    if (accepted && (accepted.scenario !== next || accepted.data !== data))
      void load(accepted.scenario, accepted.data);
    else if (!accepted) scenario.value = undefined;
    return false;
  }
}

function show(measured: Measurement): void {
  batch(() => {
    const lengthM = pointedRay.value?.lengthM;
    [measurement.value, stage.value] = [measured, 'refining'];
    fullAnalysis.value = groundTruth.value = preview.value = undefined;
    // After a new trace, the same index may be another path.
    if (pointedRay.value?.lengthM !== lengthM) pointedPath.value = undefined;
  });
}

/** Applies a control's change. */
export function change(edit: Edit): void {
  if (!setUp.value) return;
  const [next, data] = [edit(setUp.value), measuredData.value];
  problem.value = undefined;
  void (data ? load(scenario.value, { ...data, settings: next.analysis }) : load(next));
}

/** Shows the specular rays of a scenario at once. `load` does the rest, when the drag ends. */
export function previewDrag(next: Scenario): void {
  revision++;
  batch(() => {
    [scenario.value, stage.value, pointedPath.value] = [next, 'tracing', undefined];
  });
  void showPreview(next);
}

/** Also starts the preview's worker, so that the first drag does not wait for it. */
export async function showPreview(next: Scenario): Promise<void> {
  const before = measurement.value;
  const isWanted = (): boolean =>
    measurement.value === before && (stage.value === 'tracing' || stage.value === 'measuring');
  try {
    const quick = await previewLane.run('preview', next, hornAzimuthDeg.value);
    if (!quick || !isWanted()) return;
    batch(() => {
      preview.value = quick;
      if (stage.value === 'tracing') dragProblem.value = undefined;
    });
  } catch (error) {
    if (stage.value === 'tracing') dragProblem.value = messageOf(error);
  }
}
