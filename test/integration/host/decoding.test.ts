import assert from "node:assert/strict";
import { decodeText } from "../../../server/src/host/text";

describe("decoding a file", () => {
  /** Each character of `bytes` represents one byte. */
  const cases: readonly (readonly [name: string, bytes: string, ending: string])[] = [
    ["nothing", "", ""],
    ["UTF-16 with no mark", "x\0=\0", "x="],
    ["a mark, which beats a coding line", "\xef\xbb\xbf# coding: latin-1\n\xc3\xa9", "# coding: latin-1\né"],
    ["a coding line after a shebang", "#!/bin/python\r\n# -*- coding: cp1251 -*-\r\n\xe4", "\r\nд"],
    ["Python's spelling of an encoding", "# vim: fileencoding=euc_jp\n\xa4\xa2", "\nあ"],
    ["a Windows code page", "# coding: cp932\n\x82\xa0", "\nあ"],
    ["a coding line that comes too late", "x = 1\n# coding: latin-1\n\xc3\xa9", "\né"],
    ["an unknown encoding, as UTF-8", "# coding: klingon\n\xc3\xa9", "\né"],
    ["a false claim of UTF-16", "# coding: utf-16\nx", "\nx"],
    ["a stray byte, as one character", "'\xe9'", "'\uFFFD'"],
  ];
  for (const [name, bytes, ending] of cases) {
    it(`reads ${name}`, () => {
      assert.equal(decodeText(Buffer.from(bytes, "latin1")).slice(-ending.length), ending);
    });
  }
});
