import { usePreferredReducedMotion } from '@vueuse/core';
import { computed, reactive, type Ref } from 'vue';
import type { FoundObject, Vector3 } from '../api/types.ts';
import { clamp } from '../controls/numbers.ts';
import { facing, HOME_ORBIT } from '../scene/orbit.ts';
import { between, centreOf, distance, triple, withComponent } from '../scene/space.ts';
import { useShortcuts } from '../shell/shortcuts.ts';
import { peakOf, valueAt, type Field } from './field.ts';
import { automaticLook, resolveLook, type Look, type LookChoice } from './look.ts';
import { provideViewer, type Viewer, type ViewState } from './view-state.ts';

const FLIGHT_MILLISECONDS = 450;

export interface ViewerControls {
  choice: Ref<LookChoice>;
  look: Readonly<Ref<Look>>;
  flyTo(object: FoundObject): void;
  /** Through the crosshair along the first axis, leaving out a share of the map at each end. */
  lineAcross(margin: number): [Vector3, Vector3];
  resetCamera(): void;
  toggleRuler(): void;
}

/** Sets up the state that the panes below the calling component share. The first field leads. */
export function createViewer(
  view: ViewState,
  fields: Readonly<Ref<Field[]>>,
  strongest: () => FoundObject | undefined,
  /** Where the crosshair first stands follows this field, whichever is shown. */
  main = (): Field => fields.value[0],
): ViewerControls {
  const pointOf = ({ centre }: FoundObject): Vector3 => triple((axis) => centre[axis] ?? 0);
  const start = computed((): Vector3 => {
    const [object, field] = [strongest(), main()];
    if (!object) return peakOf(field);
    // The centre of a U or a ring is empty.
    const hollow =
      Math.abs(valueAt(field, pointOf(object)) - (object.permittivity ?? NaN)) >
      0.7 * (field.range[1] - field.range[0]);
    return hollow ? peakOf(field) : pointOf(object);
  });
  const crosshair = computed({ get: () => view.crosshair ?? start.value, set: (point) => (view.crosshair = point) });
  const viewer: Viewer = reactive({ view, crosshair, measuring: false });
  const choice = computed({
    get: () => view.looks[view.channel] ?? automaticLook(),
    set: (next) => (view.looks[view.channel] = next),
  });
  const look = computed(() => resolveLook(choice.value, fields.value));
  const motion = usePreferredReducedMotion();

  function flyTo(object: FoundObject): void {
    const { box } = fields.value[0];
    const goal = pointOf(object);
    const zoom = clamp(distance(box.min, box.max) / (2.2 * Math.hypot(...object.size)), 1, 12);
    const [from, fromZoom, began] = [view.orbit.target ?? centreOf(box), view.orbit.zoom, performance.now()];
    Object.assign(view, { crosshair: goal, sliceCentre: goal, showRig: false });
    const fly = (): void => {
      const time = motion.value === 'reduce' ? 1 : Math.min(1, (performance.now() - began) / FLIGHT_MILLISECONDS);
      const eased = time * time * (3 - 2 * time);
      view.orbit = { ...view.orbit, target: between(from, goal, eased), zoom: fromZoom * (zoom / fromZoom) ** eased };
      if (time < 1) requestAnimationFrame(fly);
    };
    fly();
  }

  function resetCamera(): void {
    Object.assign(view, { orbit: HOME_ORBIT, sliceZoom: 1, sliceCentre: null });
  }

  function lineAcross(margin: number): [Vector3, Vector3] {
    const { axes, box } = fields.value[0];
    const end = (share: number): Vector3 =>
      withComponent(crosshair.value, axes[0], between(box.min, box.max, share)[axes[0]]);
    return [end(margin), end(1 - margin)];
  }

  /** A new ruler runs through the crosshair from side to side, so that it shows a profile at once. */
  function toggleRuler(): void {
    viewer.measuring = !view.ruler;
    view.ruler = view.ruler ? null : lineAcross(0.1);
  }

  provideViewer(viewer);
  useShortcuts({
    volume: () => (view.mode = 'volume'),
    maximum: () => (view.mode = 'maximum'),
    surface: () => (view.mode = 'surface'),
    alongX: () => (view.orbit = facing(view.orbit, 0, view.zDown)),
    alongY: () => (view.orbit = facing(view.orbit, 1, view.zDown)),
    alongZ: () => (view.orbit = facing(view.orbit, 2, view.zDown)),
    resetCamera,
    ruler: toggleRuler,
    antennas: () => (view.showRig = !view.showRig),
    crosshair: () => (view.showCrosshair = !view.showCrosshair),
    layers: () => (view.showLayers = !view.showLayers),
  });
  return { choice, look, flyTo, lineAcross, resetCamera, toggleRuler };
}
