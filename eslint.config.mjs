import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Data flows down this list, so a stage may import only from those before it. */
const STAGES = [
  'linalg',
  'deck',
  'model',
  'elements',
  'dofs',
  'assembly',
  'solutions',
  'recovery',
  'formats',
  'job',
  'cli',
];

const flow = STAGES.slice(0, -1).map((stage, index) => ({
  files: [`lib/${stage}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${STAGES.slice(index + 1).join('|')})/`,
            message: 'Imports never point to a later stage.',
          },
          { regex: 'linalg/addon', message: 'Only lib/linalg talks to the addon.' },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['.build-deps', '.tap', 'build', 'dist', 'prebuilds'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['bin/*.js'], languageOptions: { sourceType: 'commonjs' } },
  {
    files: ['lib/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  flow,
);
