// An uncompressed ZIP file, which is the only way for a page to hand over a folder. Its files unpack as owner-only.

function zipOf(files) {
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const file of files) {
    const [name, content] = [file.name, file.content].map((string) => new TextEncoder().encode(string));

    // Version 2.0 needed, no flags, stored, 1980-01-01; then the checksum, both sizes, and the lengths of name and extras.
    const common = [...uint16(20, 0, 0, 0, 0x21), ...uint32(crc32(content), content.length, content.length), ...uint16(name.length, 0)];
    const header = Uint8Array.from([...uint32(0x04034b50), ...common, ...name]);
    const [madeOnUnix, ownerOnly] = [0x0314, 0o100600 * 0x10000];
    directory.push(...uint32(0x02014b50), ...uint16(madeOnUnix), ...common, ...uint16(0, 0, 0), ...uint32(ownerOnly, offset), ...name);
    entries.push(header, content);
    offset += header.length + content.length;
  }
  const end = [...uint32(0x06054b50), ...uint16(0, 0, files.length, files.length), ...uint32(directory.length, offset), ...uint16(0)];
  return new Blob([...entries, Uint8Array.from([...directory, ...end])]);
}

const uint16 = (...values) => values.flatMap((value) => [value & 0xff, (value >>> 8) & 0xff]);
const uint32 = (...values) => values.flatMap((value) => uint16(value, value >>> 16));

function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}
