import { fileURLToPath } from 'node:url';

/** Vite drops the exports of whatever it builds as a worker, so stories load jschardet's own build of the detector. */
const detector = {
  name: 'detector-url',
  enforce: 'pre',
  resolveId(source) {
    const file = fileURLToPath(new URL('../node_modules/jschardet/dist/jschardet.esm.min.js', import.meta.url));
    return source === './detector.ts?worker&url' ? `${file}?url` : undefined;
  },
};

export default {
  framework: '@storybook/web-components-vite',
  stories: ['../stories/*.mdx', '../stories/*.stories.ts'],
  addons: ['@storybook/addon-docs', '@storybook/addon-a11y'],
  staticDirs: [{ from: '../demo', to: '/demo' }],
  docs: { defaultName: 'Reference' },
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { backgrounds: false, interactions: false, sidebarOnboardingChecklist: false },
  viteFinal: (config) => ({
    ...config,
    plugins: [detector, ...config.plugins],
    worker: { format: 'es' },
    build: {
      ...config.build,
      chunkSizeWarningLimit: 2000,
      // The minifier would otherwise rewrite `light-dark()` into something that ignores the toolbar's scheme.
      cssTarget: 'chrome123',
    },
  }),
};
