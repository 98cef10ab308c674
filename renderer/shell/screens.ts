import type { RouteRecordRaw } from 'vue-router';

declare module 'vue-router' {
  interface RouteMeta {
    /** The place in the navigation that a screen belongs to. */
    section?: string;
  }
}

const SCREENS = [
  ['/', '/', () => import('../start/StartScreen.vue')],
  ['/data', '/data', () => import('../data/DataScreen.vue')],
  ['/data/:id', '/data', () => import('../data/DatasetScreen.vue')],
  ['/import', '/data', () => import('../import/ImportScreen.vue')],
  ['/runs', '/runs', () => import('../history/HistoryScreen.vue')],
  ['/runs/:id', '/runs', () => import('../run/RunScreen.vue')],
  ['/compare/:first/:second', '/runs', () => import('../compare/CompareScreen.vue')],
  ['/sweeps/:id', '/runs', () => import('../sweep/SweepScreen.vue')],
  ['/methods/:id?', '/methods', () => import('../methods/MethodsScreen.vue')],
] as const;

export const SCREEN_ROUTES: RouteRecordRaw[] = [
  ...SCREENS.map(([path, section, component]) => ({ path, component, props: true, meta: { section } })),
  { path: '/:unknown(.*)', redirect: '/' },
];
