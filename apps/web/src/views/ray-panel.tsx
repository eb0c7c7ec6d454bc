import { formatNumber } from '@hornscan/figures';
import type { LabRay } from '../engine/results.js';
import { pointedPath, pointedRay, rays, room } from '../state/workspace.js';
import { Panel } from './panel.js';

function routeOf({ interactions }: LabRay): string {
  return interactions.length === 0 ? 'line of sight' : interactions.map(({ object }) => object).join(' → ');
}

const signed = (gainDb: number): string => `${gainDb < -0.05 ? '−' : '+'}${Math.abs(gainDb).toFixed(1)}`;

/** The story of the ray that was pointed at, or else of the strongest. */
export function RayPanel() {
  if (!room.value) return null;
  const ray = pointedRay.value ?? rays.value.at(0);
  const picker = ray && (
    <select
      aria-label="Ray"
      value={ray.path}
      onChange={({ currentTarget }) => (pointedPath.value = Number(currentTarget.value))}
    >
      {rays.value.map((each, rank) => (
        <option key={rank} value={each.path}>
          {`${rank + 1}. ${routeOf(each)}`}
        </option>
      ))}
    </select>
  );
  return (
    <Panel name="ray" title="Ray" tools={picker}>
      {ray ? (
        <table class="story">
          <caption>
            {formatNumber(ray.lengthM, 2)} m long, so it takes {formatNumber(ray.delayNs)} ns
            {Math.abs(ray.peakDelayNs - ray.delayNs) > 0.05 &&
              `; in the D-CIR at ${formatNumber(ray.peakDelayNs)} ns`}
          </caption>
          <tbody>
            {ray.story.map(({ label, gainDb }, line) => (
              <tr key={line}>
                <th scope="row">{label}</th>
                <td>{signed(gainDb)} dB</td>
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row">Received, as |S21|²</th>
              <td>{signed(ray.powerDb)} dB</td>
            </tr>
          </tfoot>
        </table>
      ) : (
        <p class="hint">No ray reaches the receiver.</p>
      )}
    </Panel>
  );
}
