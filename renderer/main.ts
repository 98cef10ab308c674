import '@fontsource-variable/inter/wght.css';
import './theme/tokens.css';
import './theme/base.css';
import './theme/controls.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import AppShell from './shell/AppShell.vue';
import { router } from './shell/router.ts';
import { SCREEN_ROUTES } from './shell/screens.ts';
import { report } from './shell/toasts.ts';
import { FONT_FAMILY } from './theme/theme.ts';

for (const route of SCREEN_ROUTES) router.addRoute(route);
const app = createApp(AppShell).use(createPinia()).use(router);
app.config.errorHandler = report;
// A canvas does not repaint when its font arrives.
await document.fonts.load(`12px ${FONT_FAMILY}`, 'aε').catch(() => undefined);
app.mount('#app');
