import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// A folder of bindings/ may import only from those before it.
const LAYERS = ['core', 'wasm', 'solvers', 'regularize', 'models', 'problems', 'io', 'cli'];

function importRule(layer, extraPatterns = []) {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [...extraPatterns];
  if (layer !== 'cli') {
    patterns.push(
      {
        regex: `^(\\.\\./)+(${later.join('|')})/`,
        message: `${layer}/ may import only from the folders before it: ${LAYERS.join(', ')}.`,
      },
      { regex: '^node:', message: 'Only cli/ may import from node:.' },
    );
  }
  if (layer !== 'wasm') {
    patterns.push({
      regex: '/wasm/(arena|instance|module|generated/.*)\\.js$',
      message: 'Only wasm/ sees pointers: call a kernel wrapper.',
    });
  }
  return { 'no-restricted-imports': ['error', { patterns }] };
}

const throughIndexOnly = {
  regex: '^\\.\\./(?!\\.\\./)[^/]+/(?!index\\.js$)',
  message: 'One problem reaches another only through its index.',
};

export default tseslint.config(
  { ignores: ['**/dist/', 'build/', '**/generated/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  // Parts of these checks run in a page.
  { files: ['test/runtimes/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['bindings/**/*.ts', 'playground/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  LAYERS.map((layer) => ({
    files: [`bindings/${layer}/**/*.ts`],
    rules: importRule(layer, layer === 'problems' ? [throughIndexOnly] : []),
  })),
  {
    files: ['assembly/**/*.ts'],
    rules: { 'no-loss-of-precision': 'off' },
    // TypeScript's parser rejects decorators on functions, so blank them out.
    processor: {
      preprocess: (text) => [text.replace(/@(inline|lazy|unsafe)\b/g, (m) => ' '.repeat(m.length))],
      postprocess: (messages) => messages.flat(),
    },
  },
);
