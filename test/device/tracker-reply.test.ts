import { expect } from 'chai';
import { isJsonError, isWebPage, MAX_WAIT_MS, retryAfterOf } from '../../src/device/tracker/reply.js';

describe('a tracking server’s reply', () => {
  const NOW = Date.UTC(2030, 0, 1, 12);
  const wait = (value, more?) => retryAfterOf(new Headers({ 'retry-after': value, ...more }), NOW);

  it('asks for a wait in seconds or until a date', () => {
    const values = [
      '120',
      'Tue, 01 Jan 2030 12:02:00 GMT',
      'Tuesday, 01-Jan-30 12:02:00 GMT',
      'Tue Jan  1 12:02:00 2030',
    ];
    for (const value of values) expect(wait(value), value).to.equal(120_000);
  });

  it('counts a date by the server’s clock', () => {
    expect(wait('Mon, 01 Jan 2024 00:01:00 GMT', { date: 'Mon, 01 Jan 2024 00:00:00 GMT' })).to.equal(60_000);
  });

  it('asks for no wait with nonsense or a past date, and for an hour at most', () => {
    for (const value of ['', 'soon', '-5', '0', 'Mon, 01 Jan 2024 00:00:00 GMT'])
      expect(wait(value), value).to.equal(undefined);
    expect(wait('9'.repeat(400))).to.equal(MAX_WAIT_MS);
  });

  it('is an error in JSON only if it says so', () => {
    const errors = ['{"error":"Not signed in"}', '{"error":{"code":401}}', '{"success":false}', '{"status":"error"}'];
    const others = [
      '',
      'OK',
      'null',
      '[]',
      '{"error":null}',
      '{"error":0}',
      '{"error":"none"}',
      '{"error":{"code":0}}',
    ];
    expect([...errors, ...others].filter(isJsonError)).to.eql(errors);
  });

  it('is a web page by its content, not by its type alone', () => {
    for (const [type, body, expected] of [
      ['text/html', '\n<h1>Maintenance</h1>', true],
      [null, '<!DOCTYPE html><p>Sign in', true],
      ['text/html', '\r\n', false],
      ['text/html', 'Down for maintenance.<br>', true],
      ['text/html', 'Saved<br>', false],
      ['text/html', '[]', false],
      ['text/xml', '<ok/>', false],
      ['application/json', '[{"name":"<html>"}]', false],
    ]) {
      expect(isWebPage(type, body), body).to.equal(expected);
    }
  });
});
