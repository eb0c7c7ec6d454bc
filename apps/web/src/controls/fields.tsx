import { useId, useState } from 'preact/hooks';
import { CONTROLS, type Control, type ControlName, type Slider } from '../edits/catalogue.js';
import { change, room, setUp } from '../state/workspace.js';

interface SelectProps {
  readonly label: string;
  readonly values: readonly string[];
  readonly value: string | undefined;
  readonly onChange: (value: string) => void;
}

/** A value that is not on the list, such as one from a file, is shown as it is. */
export function SelectField({ label, values, value, onChange }: SelectProps) {
  const id = useId();
  const shown = value ?? '–';
  return (
    <div class="field inline">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={shown}
        disabled={value === undefined}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      >
        {!values.includes(shown) && <option disabled>{shown}</option>}
        {values.map((each) => (
          <option key={each} value={each}>
            {each.replaceAll('_', ' ')}
          </option>
        ))}
      </select>
    </div>
  );
}

function SliderField({ control, value }: { control: Slider; value: number | undefined }) {
  const id = useId();
  const gaps = control.values.map((each) => Math.abs(each - (value ?? 0)));
  const text = value === undefined ? '–' : control.format(value);
  return (
    <div class="field">
      <label for={id}>{control.label}</label>
      <span class="value">{text}</span>
      <input
        id={id}
        type="range"
        min={0}
        max={control.values.length - 1}
        value={gaps.indexOf(Math.min(...gaps))}
        aria-valuetext={text}
        disabled={value === undefined}
        onInput={({ currentTarget }) => change(control.write(control.values[currentTarget.valueAsNumber]))}
      />
    </div>
  );
}

function Field({ control }: { control: Control }) {
  const scenario = setUp.value;
  if (!scenario) return null;
  if (control.kind === 'slider')
    return <SliderField control={control} value={control.read(scenario, room.value)} />;
  if (control.kind === 'choice') {
    const onChange = (value: string): void => change(control.write(value));
    return (
      <SelectField
        label={control.label}
        values={control.values}
        value={control.read(scenario)}
        onChange={onChange}
      />
    );
  }
  return (
    <label class="field switch">
      <input
        type="checkbox"
        checked={control.read(scenario)}
        onChange={({ currentTarget }) => change(control.write(currentTarget.checked))}
      />
      {control.label}
    </label>
  );
}

export function Fields({ names }: { names: readonly ControlName[] }) {
  return (
    <div class="fields">
      {names.map((name) => (
        <Field key={name} control={CONTROLS[name]} />
      ))}
    </div>
  );
}

/** A closed group draws nothing, which keeps a drag quick. */
export function FoldedFields({ title, names }: { title: string; names: readonly ControlName[] }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && <Fields names={names} />}
    </details>
  );
}

interface SegmentsProps<Value> {
  readonly label: string;
  readonly values: readonly Value[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

/** A row of buttons of which one is pressed. */
export function Segments<Value extends string>({ label, values, value, onChange }: SegmentsProps<Value>) {
  return (
    <div class="segments" role="group" aria-label={label}>
      {values.map((each) => (
        <button key={each} aria-pressed={each === value} onClick={() => onChange(each)}>
          {each}
        </button>
      ))}
    </div>
  );
}
