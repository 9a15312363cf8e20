// Russian. Written by a language model, and not reviewed by a native speaker.
// Names of streets and files follow a colon, because they cannot be declined.
import type { Messages } from '../../site-translations.js';
import device from './device.js';
import drawing from './drawing.js';
import editor from './editor.js';
import fileCauses from './file-causes.js';
import formats from './formats.js';
import landmarkList from './landmark-list.js';
import landmarks from './landmarks.js';
import map from './map.js';
import models from './models.js';
import navigation from './navigation.js';
import offline from './offline.js';
import overlays from './overlays.js';
import photos from './photos.js';
import readChooser from './read-chooser.js';
import store from './store.js';
import remember from './remember.js';
import tracks from './tracks.js';

export default {
  ...device,
  ...drawing,
  ...editor,
  ...fileCauses,
  ...formats,
  ...landmarkList,
  ...landmarks,
  ...map,
  ...models,
  ...navigation,
  ...offline,
  ...overlays,
  ...photos,
  ...readChooser,
  ...store,
  ...remember,
  ...tracks,
} satisfies Messages;
