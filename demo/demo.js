// What the tags leave to the page: tabs, the choice of device, news of the geofence, and keeping the screen awake.
import { say } from './language.js';

const $ = (selector) => document.querySelector(selector);
const tabs = [...document.querySelectorAll('[role=tab]')];

function showTab(chosen) {
  for (const tab of tabs) {
    tab.ariaSelected = tab === chosen;
    tab.tabIndex = tab === chosen ? 0 : -1;
    $(`#${tab.getAttribute('aria-controls')}`).hidden = tab !== chosen;
  }
}

const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

for (const [index, tab] of tabs.entries()) {
  tab.addEventListener('click', () => showTab(tab));
  tab.addEventListener('keydown', (event) => {
    const step = { ...STEPS, Home: -index, End: -index - 1 }[event.key];
    if (step === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    const next = tabs.at((index + step) % tabs.length);
    showTab(next);
    next.focus();
  });
}
showTab(tabs[0]);
addEventListener('cairn-route-to', () => showTab($('#route-tab')));

// With no device named, every tag uses the hardware.
function useRealDevice(real) {
  if (real) document.body.removeAttribute('device');
  else document.body.setAttribute('device', 'walker');
  $('#real').checked = $('cairn-emulator').hidden = real;
  localStorage.setItem('cairn-demo-real-device', real);
}
$('#real').addEventListener('change', ({ target }) => useRealDevice(target.checked));
useRealDevice(localStorage.getItem('cairn-demo-real-device') === 'true');

let newsTimer;
function announce(news, fence) {
  $('#news').value = news.replace('{place}', fence.label);
  clearTimeout(newsTimer);
  newsTimer = setTimeout(() => ($('#news').value = ''), 6000);
}
addEventListener('cairn-enter', ({ target }) => announce(say('You have reached {place}.'), target));
addEventListener('cairn-leave', ({ target }) => announce(say('You have left {place}.'), target));

// Recording and navigation do this by themselves.
// The browser lets go of the lock whenever the page is hidden, so it is taken again on return.
let wakeLock;
async function keepAwakeWhileFollowing() {
  const held = wakeLock;
  const isFollowing = $('#dot').hasAttribute('follow');
  wakeLock = isFollowing && !document.hidden ? navigator.wakeLock?.request('screen').catch(() => {}) : undefined;
  await (await held)?.release();
}
new MutationObserver(keepAwakeWhileFollowing).observe($('main'), {
  subtree: true,
  attributeFilter: ['follow'],
});
document.addEventListener('visibilitychange', keepAwakeWhileFollowing);
