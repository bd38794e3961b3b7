import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const UNTRANSLATED = 'Put this text in the catalog, with its translation.';

const NAMED_ZOD = {
  selector: 'ImportDeclaration[source.value="zod"][importKind="value"] > ImportSpecifier[imported.name="z"]',
  message: 'Write "import * as z". The named import bundles all of zod, with every language.',
};

export default defineConfig(
  { ignores: ['out', 'release', '.cache', '.stryker-tmp', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      'no-restricted-syntax': ['error', NAMED_ZOD],
      'max-lines': ['error', { max: 400 }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/main/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        NAMED_ZOD,
        ...[
          'VariableDeclarator[id.type="ArrayPattern"][id.elements.length>1] > ArrayExpression',
          'AssignmentExpression[left.type="ArrayPattern"] > ArrayExpression',
        ].map((selector) => ({ selector, message: 'Write one assignment to a line.' })),
      ],
    },
  },
  {
    files: ['src/renderer/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-syntax': [
        'error',
        NAMED_ZOD,
        { selector: 'JSXText[value=/[a-z]{3}/]', message: UNTRANSLATED },
        {
          selector:
            'JSXAttribute[name.name=/^(label|aria-label|title|placeholder)$/] > Literal[value=/[a-z]{3}/]',
          message: UNTRANSLATED,
        },
        { selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"]', message: "Users' text stays text." },
      ],
    },
  },
);
