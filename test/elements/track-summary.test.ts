import { expect } from 'chai';
import { adoptStyles, render } from 'lit';
import { baseStyles } from '../../src/elements/shared/base.styles.js';
import { renderTrackSummary, trackCaption, trackSummaryStyles } from '../../src/elements/shared/track/summary.js';
import { expectAccessible, mount, shadowText } from '../support/dom.js';
import { sendKeys, sendMouse } from '@web/test-runner-commands';

const HILL = {
  type: 'LineString',
  coordinates: [100, 400, 250].map((alt, index) => [0, index / 100, alt]),
  times: [[0, 20, 40].map((minutes) => Date.UTC(2026, 4, 1, 8, minutes))],
};

async function shown(geometry, options) {
  const host = await mount('<div style="width: 300px"></div>');
  adoptStyles(host.attachShadow({ mode: 'open' }), [...baseStyles, trackSummaryStyles]);
  render(renderTrackSummary(geometry, options), host.shadowRoot);
  return { host, chart: host.shadowRoot.querySelector('[role=slider]') };
}

describe('a track’s summary', () => {
  it('has the figures, and a profile that the keyboard and a pointer can read', async () => {
    const read = [];
    const { host, chart } = await shown(HILL, { onPoint: (point) => read.push(point?.alt) });
    expect(shadowText(host)).to.contain('Distance 2.2 km').and.contain('Climb 300 m').and.contain('Descent 150 m');
    expect(trackCaption(HILL)).to.equal('2.2 km · 40 min · ↑ 300 m');
    chart.focus();
    await sendKeys({ press: 'ArrowRight' });
    expect(chart.ariaValueText).to.contain('400 m high at 1.1 km');
    await expectAccessible(host);
    const { right, top } = chart.getBoundingClientRect();
    await sendMouse({ type: 'click', position: [Math.round(right - 10), Math.round(top + 20)] });
    expect(shadowText(host)).to.contain('250 m high at 2.2 km');
    chart.blur();
    expect(read).to.deep.equal([100, 400, 250, undefined]);
  });

  it('has only a distance for a bare line', async () => {
    const { host, chart } = await shown({ type: 'LineString', coordinates: HILL.coordinates.map(([x, y]) => [x, y]) });
    expect([shadowText(host), chart]).to.deep.equal(['Distance 2.2 km', null]);
  });
});
