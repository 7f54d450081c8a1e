// The upper halves of two DOS code pages, which browsers cannot decode. 850 has all the Latin letters of 437.
const WESTERN =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0";
const CENTRAL =
  "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0";

const CENTRAL_LANGUAGES = /^(bs|cs|hr|hu|pl|ro|sk|sl|sq)\b/;
const OTHER_SCRIPTS: readonly (readonly [RegExp, string])[] = [
  [/^(be|bg|ru|uk)\b/, "ibm866"],
  [/^ja\b/, "shift_jis"],
  [/^ko\b/, "euc-kr"],
  [/^zh-(Hant|HK|TW)/, "big5"],
  [/^zh\b/, "gbk"],
];

function lettersIn(name: string): number {
  return name.match(/\p{Script=Latin}/gu)?.length ?? 0;
}

function decodeLegacy(bytes: Uint8Array, language: string): string {
  const encoding = OTHER_SCRIPTS.find(([languages]) => languages.test(language))?.[1];
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  const [page, windows] = CENTRAL_LANGUAGES.test(language) ? [CENTRAL, "windows-1250"] : [WESTERN, "windows-1252"];
  const asDos = Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : page[byte - 0x80])).join("");
  const asWindows = new TextDecoder(windows).decode(bytes);
  return lettersIn(asWindows) > lettersIn(asDos) ? asWindows : asDos;
}

/**
 * A name in a ZIP archive is UTF-8, often without saying so, or else in the code page of the computer that made it.
 * The archive does not name that page, so the reader's language stands in for it.
 */
export function decodeEntryName(bytes: Uint8Array, language: string): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes).normalize();
  } catch {
    return decodeLegacy(bytes, language);
  }
}
