import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const NOT_IN_SOLVER = {
  regex: '(^|/)(electron|renderer)(/|$)|^(vue|better-sqlite3|hono)$',
  message: 'The solver knows nothing of Electron, Vue or SQLite.',
};

/** The solver's folders from the bottom up. `formats` stands beside those above `scan`, and neither imports the other. */
const SOLVER_LAYERS = ['common', 'runtime', 'numerics', 'physics', 'scan', 'inversion', 'papers', 'methods'];

/** Each solver folder, and the folders that it may not import. */
const SOLVER_LAYERS_ABOVE = {
  ...Object.fromEntries(SOLVER_LAYERS.map((layer, rank) => [layer, [...SOLVER_LAYERS.slice(rank + 1), 'formats']])),
  formats: SOLVER_LAYERS.slice(SOLVER_LAYERS.indexOf('scan') + 1),
};

const NOT_IN_MAIN = { regex: '(^|/)renderer/|^vue$', message: 'The main process never imports the page.' };

/** The same for the main process. */
const MAIN_LAYERS_ABOVE = { archive: ['jobs', 'api', 'hosts'], jobs: ['api', 'hosts'], api: ['hosts'] };

const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const layered = (root, layersAbove, everywhere) => [
  forbid([`${root}/**`], [everywhere]),
  ...Object.entries(layersAbove).map(([layer, above]) =>
    forbid(
      [`${root}/${layer}/**`],
      [everywhere, { regex: `^(\\.\\./)+(${above.join('|')})/`, message: `Imports from ${layer} point downwards.` }],
    ),
  ),
];

const layerRules = [
  ...layered('solver', SOLVER_LAYERS_ABOVE, NOT_IN_SOLVER),
  ...layered('electron', MAIN_LAYERS_ABOVE, NOT_IN_MAIN),
  forbid(
    ['renderer/**'],
    [
      { regex: '^node:|^electron$|/solver/|/electron/(?!api/)', message: 'The renderer talks only to the API.' },
      { regex: '/electron/api/', allowTypeImports: true, message: 'The renderer imports only the types of the API.' },
    ],
  ),
];

const cycleRules = [
  {
    files: ['{solver,electron,renderer,scripts}/**/*.{js,ts,vue}'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.js', '.ts', '.vue'],
      'import-x/ignore': ['node_modules'],
      'import-x/parsers': { 'vue-eslint-parser': ['.vue'] },
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true, includeTypes: true }] },
  },
];

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{solver,electron,renderer}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['renderer/**'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  layerRules,
  cycleRules,
);
