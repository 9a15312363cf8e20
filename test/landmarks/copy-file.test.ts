import { expect } from 'chai';
import { CopyFile } from '../../src/landmarks/second-copy/copy-file.js';

function memoryFile(initial = [], room = Infinity) {
  const bytes = [...initial];
  return {
    bytes,
    read: (buffer, { at }) => buffer.set(bytes.slice(at, at + buffer.length)),
    write(buffer, { at }) {
      const part = buffer.subarray(0, Math.max(0, room - at));
      bytes.splice(at, part.length, ...part);
      return part.length;
    },
    getSize: () => bytes.length,
    truncate: (size) => (bytes.length = size),
    flush() {},
    close() {},
  };
}

function write(file, revision) {
  const copy = new CopyFile(file);
  try {
    for (const number of ['0', '1']) copy.append('page', number, `["Құдық ${revision}"]`);
    copy.commit({ revision });
  } finally {
    copy.close();
  }
}

function contents(file) {
  const copy = new CopyFile(file);
  return [copy.head?.revision, ...[...copy.rows().page.values()].map((read) => read())];
}
const at = (revision) => [revision, `["Құдық ${revision}"]`, `["Құдық ${revision}"]`];

describe('the file of the second copy', () => {
  const file = memoryFile();
  write(file, 1);
  const first = file.bytes.length;
  write(file, 2);

  it('gives the last whole copy wherever a kill cut it, and can be appended to again', () => {
    expect(contents(file)).to.eql(at(2));
    for (let size = 0; size < file.bytes.length; size++) {
      const cut = memoryFile(file.bytes.slice(0, size));
      expect(contents(cut)).to.eql(size < first ? [undefined] : at(1));
      write(cut, 3);
      expect(contents(cut)).to.eql(at(3));
    }
  });

  it('never gives a damaged row', () => {
    for (let index = first; index < file.bytes.length; index++) {
      const damaged = memoryFile(file.bytes);
      damaged.bytes[index] ^= 4;
      expect([...at(1), ...at(2)]).to.include.members(contents(damaged));
    }
  });

  it('keeps the last copy when the disk is full', () => {
    const full = memoryFile(file.bytes, file.bytes.length + 50);
    expect(() => write(full, 3)).to.throw('full');
    expect(contents(full)).to.eql(at(2));
  });
});
