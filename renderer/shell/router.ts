import { createRouter, createWebHashHistory } from 'vue-router';

/** The screens navigate through it, so the page's entry adds them, and no import goes round in a circle. */
export const router = createRouter({ history: createWebHashHistory(), routes: [] });
