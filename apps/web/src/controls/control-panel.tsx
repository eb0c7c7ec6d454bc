import { rounded } from '@hornscan/core';
import { setIn } from '../edits/settings.js';
import { goTo, isUntouched, preset, presetNames } from '../state/navigation.js';
import { change, load, measuredData, problem, scenario } from '../state/workspace.js';
import { Fields, FoldedFields, SelectField } from './fields.js';

export function ControlPanel() {
  return (
    <aside class={measuredData.value ? 'side controls measured' : 'side controls'} aria-label="Controls">
      {measuredData.value ? <MeasuredControls name={measuredData.value.name} /> : <ScenarioControls />}
    </aside>
  );
}

function ScenarioControls() {
  return (
    <>
      <SelectField
        label="Scenario"
        values={presetNames.value}
        value={(isUntouched.value && preset.value) || 'your own'}
        onChange={(name) => goTo({ preset: name })}
      />
      <Fields names={['beamwidth', 'ifBandwidth', 'asl', 'normalize']} />
      <div class="groups">
        <FoldedFields
          title="Antennas"
          names={[
            'txAntenna',
            'rxAntenna',
            'txPolarization',
            'rxPolarization',
            'txHeight',
            'rxHeight',
            'rotate',
          ]}
        />
        <FoldedFields
          title="Sweep and scan"
          names={['frequency', 'bandwidth', 'points', 'power', 'step', 'seed', 'impairments']}
        />
        <FoldedFields title="Estimator" names={['window', 'taper', 'kFactor']} />
        <FoldedFields title="Materials" names={['walls', 'floor', 'ceiling']} />
        <FoldedFields
          title="Mechanisms"
          names={['reflections', 'transmission', 'diffraction', 'diffuse', 'atmosphere']}
        />
      </div>
      <p class="hint">
        The <b>ASR</b> (angular stationarity region) is how far the horn can turn before the delay profile
        changes. A <b>D-CIR</b> is the impulse response in one direction.
      </p>
      <p class="hint">Drop a scenario or measured files on this page. They stay on your computer.</p>
    </>
  );
}

function MeasuredControls({ name }: { name: string }) {
  return (
    <>
      <h2>Measured data</h2>
      <p class="file-name">{name}</p>
      <Fields names={['window', 'asl', 'normalize', 'taper', 'kFactor']} />
      <LosField />
      <button onClick={() => void load(scenario.value)}>Back to the simulation</button>
      <p class="hint">A measurement has no floor plan and no truth. It has not left your computer.</p>
    </>
  );
}

function setLosDelay(typed: string): void {
  const text = typed.trim().toLowerCase().replace('−', '-') || 'auto';
  const delayNs = /^[-+]?\d*\.?\d+\s*(?:ns)?$/.test(text) ? parseFloat(text) : undefined;
  if (text === 'auto' || text === 'none') change(setIn('analysis', { losDelay: text }));
  else if (delayNs !== undefined) change(setIn('analysis', { losDelay: delayNs / 1e9 }));
  else
    problem.value = `The LOS delay cannot be "${typed}".\nGive nanoseconds with a decimal point, as in 10.3, or "auto" or "none".`;
}

function LosField() {
  const losDelay = measuredData.value?.settings.losDelay ?? 'auto';
  return (
    <label class="field inline">
      LOS delay (ns)
      <input
        type="text"
        value={typeof losDelay === 'number' ? rounded(losDelay * 1e9, 4) : losDelay}
        onChange={({ currentTarget }) => setLosDelay(currentTarget.value)}
      />
    </label>
  );
}
