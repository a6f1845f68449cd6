import { controlTab } from '../../../testing/live-app';
import { playLiveModel } from '../../../testing/live-model';
import { stopApps } from '../../../testing/start-app';

describe('live resources and mutations, in random histories', () => {
  beforeEach(() => jasmine.clock().install().mockDate());
  afterEach(() => (stopApps(), jasmine.clock().uninstall()));

  for (let seed = 1; seed <= 60; seed++) {
    it(`keep their laws with seed ${seed}`, async () => {
      await expectAsync(playLiveModel(seed, controlTab())).toBeResolved();
    });

    it(`keep them among stops and resting panels with seed ${seed}`, async () => {
      await expectAsync(playLiveModel(seed, controlTab(), true)).toBeResolved();
    });
  }
});
