import { defineAsyncComponent, ref, type Component } from 'vue';
import type { Role } from '../../app/people/person.ts';
import TestPage from '../testing/TestPage.vue';

export type PageName = 'test' | 'reports' | 'line' | 'settings' | 'bring-up';

/** The roles here only tidy the menu. The API enforces them. */
export const PAGES: Record<PageName, { role?: Role; component: Component }> = {
  test: { component: TestPage },
  reports: { role: 'operator', component: defineAsyncComponent(() => import('../reports/ReportsPage.vue')) },
  line: { role: 'operator', component: defineAsyncComponent(() => import('../line/LinePage.vue')) },
  settings: { role: 'engineer', component: defineAsyncComponent(() => import('../settings/SettingsPage.vue')) },
  'bring-up': { role: 'engineer', component: defineAsyncComponent(() => import('../bring-up/BringUpPage.vue')) },
};

export const SetupPage = defineAsyncComponent(() => import('../setup/SetupPage.vue'));

export const page = ref<PageName>('test');
