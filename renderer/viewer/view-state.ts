import { inject, provide, type InjectionKey } from 'vue';
import type { Json, Vector3 } from '../api/types.ts';
import { HOME_ORBIT, type Orbit } from '../scene/orbit.ts';
import type { LookChoice } from './look.ts';

export type RenderMode = 'volume' | 'maximum' | 'surface';

export interface Clip {
  axis: number;
  position: number;
  keepAbove: boolean;
}

/** How a run is being looked at. It is saved with the run, so a later version must read this one. */
export interface ViewState {
  version: 1;
  channel: string;
  /** By channel. */
  looks: Partial<Record<string, LookChoice>>;
  mode: RenderMode;
  clip: Clip | null;
  orbit: Orbit;
  zDown: boolean;
  showRig: boolean;
  showCrosshair: boolean;
  showLayers: boolean;
  smooth: boolean;
  layout: 'primary' | 'quad';
  /** The pane that fills the viewer. */
  maximised: string | null;
  /** Null until it is first moved; it then stands on the strongest object. */
  crosshair: Vector3 | null;
  sliceZoom: number;
  sliceCentre: Vector3 | null;
  ruler: [Vector3, Vector3] | null;
}

export function freshView(): ViewState {
  return {
    version: 1,
    channel: 'map',
    looks: {},
    mode: 'volume',
    clip: null,
    orbit: HOME_ORBIT,
    zDown: false,
    showRig: false,
    showCrosshair: true,
    showLayers: true,
    smooth: false,
    layout: 'primary',
    maximised: null,
    crosshair: null,
    sliceZoom: 1,
    sliceCentre: null,
    ruler: null,
  };
}

/** What this version understands of a saved view; nothing of one from a later version. */
export function readSavedView(saved: Json): Partial<ViewState> {
  if (saved === null || typeof saved !== 'object' || Array.isArray(saved) || saved.version !== 1) return {};
  const known = Object.entries(freshView()).filter(
    ([key, fresh]) => key in saved && (fresh === null || (saved[key] !== null && typeof saved[key] === typeof fresh)),
  );
  return Object.fromEntries(known.map(([key]) => [key, saved[key]]));
}

/** What the panes of one viewer share. */
export interface Viewer {
  view: ViewState;
  /** Where the crosshair stands. */
  crosshair: Vector3;
  /** Whether a drag in a slice draws the ruler. */
  measuring: boolean;
}

const VIEWER: InjectionKey<Viewer> = Symbol('viewer');

export function provideViewer(viewer: Viewer): void {
  provide(VIEWER, viewer);
}

export function useViewer(): Viewer {
  const viewer = inject(VIEWER);
  if (!viewer) throw new Error('A pane was placed outside a viewer.');
  return viewer;
}
