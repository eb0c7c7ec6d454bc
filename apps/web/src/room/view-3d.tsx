import { effect } from '@preact/signals';
import { useEffect, useRef, useState } from 'preact/hooks';
import { theme } from '../state/appearance.js';
import { hornAzimuthDeg, pointedPath, rays, room, topRayDb } from '../state/workspace.js';

/** The room in 3-D. Its library is fetched when this is first shown. */
export function View3d() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [hasFailed, setFailed] = useState(false);
  useEffect(() => {
    const cleanUps: (() => void)[] = [];
    import('./renderer-3d.js')
      .then(({ Renderer3d }) => {
        if (!canvas.current) return;
        const renderer = new Renderer3d(canvas.current, (path) => (pointedPath.value = path));
        cleanUps.push(
          effect(() => room.value && renderer.showRoom(room.value, theme.value)),
          effect(
            () =>
              room.value &&
              renderer.showRays(
                room.value,
                { rays: rays.value, topDb: topRayDb.value, pointedPath: pointedPath.value },
                hornAzimuthDeg.value,
                theme.value,
              ),
          ),
          () => renderer.dispose(),
        );
      })
      .catch(() => setFailed(true));
    return () => cleanUps.forEach((cleanUp) => cleanUp());
  }, []);
  if (hasFailed)
    return (
      <p class="hint">The 3-D view could not be started: it needs WebGL. The plan shows the same rays.</p>
    );
  return (
    <>
      <canvas
        class="view-3d"
        ref={canvas}
        tabindex={0}
        role="img"
        aria-label="The room and its rays in 3-D. Arrow keys turn the view."
      />
      <p class="hint">Drag to look around, and scroll or pinch to zoom.</p>
    </>
  );
}
