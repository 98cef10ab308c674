import { useEventListener } from '@vueuse/core';

/** Key, then what it does. `Mod` is Ctrl, or ⌘ on a Mac. */
const ANYWHERE = {
  help: ['?', 'List the shortcuts'],
  open: ['O', 'Open files'],
  data: ['D', 'Go to the data'],
  history: ['H', 'Go to the history'],
  search: ['/', 'Search the history'],
  run: ['Mod+Enter', 'Run'],
  undo: ['Mod+Z', 'Undo the last deletion'],
  theme: ['T', 'Dark or light'],
} as const;

const ON_A_MAP = {
  volume: ['1', 'Volume'],
  maximum: ['2', 'Maximum projection'],
  surface: ['3', 'Isosurface'],
  alongX: ['X', 'Look along x'],
  alongY: ['Y', 'Look along y'],
  alongZ: ['Z', 'Look along z'],
  resetCamera: ['0', 'Reset the camera'],
  ruler: ['R', 'Ruler'],
  antennas: ['A', 'Antennas and ground'],
  crosshair: ['C', 'Crosshair'],
  layers: ['L', 'Outlines of the layers'],
  picture: ['P', 'Save a picture'],
} as const;

/** Answered by the view that has the focus. */
const IN_A_VIEW = [
  ['Arrows', 'Turn the camera, or move the crosshair'],
  ['Shift+Arrows', 'Pan, or move by five cells'],
  ['PageUp', 'Next slice; also the wheel'],
  ['PageDown', 'Previous slice'],
  ['+', 'Zoom in; in a slice also Ctrl and the wheel'],
  ['-', 'Zoom out'],
  ['F', 'Maximise or restore; also a double click'],
  ['Enter', 'Start the ruler at the crosshair'],
] as const;

const SHORTCUTS = { ...ANYWHERE, ...ON_A_MAP };
export type Shortcut = keyof typeof SHORTCUTS;

export const SHORTCUT_GROUPS = {
  Anywhere: Object.values(ANYWHERE),
  'On a map': Object.values(ON_A_MAP),
  'In a view': IN_A_VIEW,
};

export function keyName(key: string): string {
  return key.replace('Mod', navigator.platform.startsWith('Mac') ? '⌘' : 'Ctrl');
}

export function shortcutTitle(shortcut: Shortcut): string {
  const [key, title] = SHORTCUTS[shortcut];
  return `${title} (${keyName(key)})`;
}

function pressedKey({ key, ctrlKey, metaKey, altKey, target }: KeyboardEvent): string | undefined {
  const within = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
  const pressed = `${ctrlKey || metaKey ? 'Mod+' : ''}${key.length === 1 ? key.toUpperCase() : key}`;
  const typing = within('input:not([type=checkbox], [type=radio]), textarea, select') && pressed !== 'Mod+Enter';
  return altKey || typing || within('[role=dialog], [role=menu]') ? undefined : pressed;
}

/** Answers shortcuts while the calling component is shown. */
export function useShortcuts(actions: Partial<Record<Shortcut, () => unknown>>): void {
  useEventListener('keydown', (event) => {
    const pressed = pressedKey(event);
    const shortcut = (Object.keys(actions) as Shortcut[]).find((name) => SHORTCUTS[name][0] === pressed);
    if (!shortcut || event.defaultPrevented) return;
    event.preventDefault();
    actions[shortcut]?.();
  });
}
