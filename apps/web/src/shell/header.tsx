import { useRef, useState } from 'preact/hooks';
import { LESSONS } from '../lessons/index.js';
import { isDark, toggleTheme } from '../state/appearance.js';
import { encodeLink, type LinkState } from '../state/link.js';
import { goTo, lesson, presentLink, workspaceLink } from '../state/navigation.js';
import { measuredData, problem, stage } from '../state/workspace.js';
import { chore, DOWNLOADS, openFiles, runChore } from './files.js';

const STAGES = {
  tracing: 'Tracing rays…',
  measuring: 'Scanning…',
  refining: 'Refining the ASRs…',
  truth: 'Finding the truth…',
  ready: '',
} as const;
const COPIED_MS = 2500;

export function Header() {
  const present = measuredData.value ? undefined : lesson.value;
  return (
    <header class="top">
      <h1>
        <img src="./icon.svg" alt="" /> hornscan <span>lab</span>
      </h1>
      <nav aria-label="Workspace and lessons">
        <Link to={present ? workspaceLink.value : {}} isPresent={!present} label="Workspace" />
        <span class="hint">Lessons</span>
        {LESSONS.map((each, index) => (
          <Link
            key={each.id}
            to={{ lesson: each.id }}
            isPresent={each === present}
            label={String(index + 1)}
            title={`Lesson ${index + 1}: ${each.title}`}
          />
        ))}
      </nav>
      <Status />
      <div class="tools">
        <OpenButton />
        <DownloadMenu />
        <ShareButton />
        <button onClick={toggleTheme}>{isDark.value ? 'Light' : 'Dark'} theme</button>
      </div>
    </header>
  );
}

function Link({
  to,
  isPresent,
  label,
  title,
}: {
  to: LinkState;
  isPresent: boolean;
  label: string;
  title?: string;
}) {
  const follow = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    goTo(to);
  };
  return (
    <a
      href={encodeLink(to)}
      aria-current={isPresent ? 'page' : undefined}
      aria-label={title}
      title={title}
      onClick={follow}
    >
      {label}
    </a>
  );
}

function Status() {
  return (
    <p class="status" role="status">
      {chore.value ?? STAGES[stage.value]}
    </p>
  );
}

function OpenButton() {
  const picker = useRef<HTMLInputElement>(null);
  const open = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const files = Array.from(currentTarget.files ?? [], (file) => ({ path: file.name, file }));
    currentTarget.value = '';
    openFiles(Promise.resolve(files));
  };
  return (
    <>
      <button onClick={() => picker.current?.click()}>Open files</button>
      <input ref={picker} type="file" multiple hidden onChange={open} />
    </>
  );
}

function DownloadMenu() {
  const offered = DOWNLOADS.filter(({ needsScenario }) => !(needsScenario && measuredData.value));
  return (
    <>
      <button popovertarget="downloads">Download</button>
      <div id="downloads" class="menu" popover="auto">
        {offered.map(({ label, save }) => (
          <button
            key={label}
            popovertarget="downloads"
            popovertargetaction="hide"
            onClick={() => runChore('Writing the file…', save)}
          >
            {label}
          </button>
        ))}
      </div>
    </>
  );
}

function ShareButton() {
  const [outcome, setOutcome] = useState<string>();
  const share = async (): Promise<void> => {
    const link = presentLink();
    if (!link) {
      problem.value = 'A link cannot hold measured data, or a scenario of over 1 MB.\nShare the file itself.';
      return;
    }
    history.replaceState(null, '', encodeLink(link));
    try {
      await navigator.clipboard.writeText(location.href);
      setOutcome('Link copied');
    } catch {
      // Pages from a plain http host have no clipboard.
      setOutcome('Copy the address bar');
    }
    setTimeout(() => setOutcome(undefined), COPIED_MS);
  };
  return (
    <button aria-live="polite" onClick={() => void share()}>
      {outcome ?? 'Copy link'}
    </button>
  );
}
