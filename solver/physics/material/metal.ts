import type { MaterialKind } from './material-kind.ts';

export const METAL = { kind: 'metal' } as const;

export const metal: MaterialKind<typeof METAL> = { permittivityAt: () => 'metal', parameters: [] };
