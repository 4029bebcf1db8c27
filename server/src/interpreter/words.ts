const filler = new Set(
  `a an the my our your his her their this that these those me i you it its all any every each some one ones both of to
  for about regarding on in at from with and or off up out is are was be have has do there called named titled set
  created please task tasks reminder reminders todo todos alert alerts item items entry thing things everything anything
  something list lists whole entire current currently already existing due next upcoming`.split(/\s+/),
);

/** The words that could tell one task from another, without case or accents. */
export function keywords(text: string): string[] {
  const plain = text
    .normalize('NFD')
    .replace(/(?<=\p{Script=Latin})\p{M}/gu, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/['’]s\b|\bto[ -]do(?='?s?$| list|s\b)/g, '');
  return (plain.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).filter((word) => !filler.has(word));
}

/** The common prefix of "bake", "bakes" and "baking". */
export function stem(word: string): string {
  const short = word.replace(/(?:ies|ing|ed|es|e|y|s)$/, '').replace(/([b-df-hj-np-tv-z])\1$/, '$1');
  return short.length >= 3 ? short : word;
}

/** Whether the words differ by one edit. For short words, only swapped letters count. */
export function isTypoOf(typed: string, word: string): boolean {
  if (typed === word || Math.abs(typed.length - word.length) > 1) return false;
  let at = 0;
  while (typed[at] === word[at]) at++;
  const restsMatch = (skipTyped: number, skipWord: number): boolean =>
    typed.slice(at + skipTyped) === word.slice(at + skipWord);
  if (/\d/.test(typed.charAt(at) + word.charAt(at))) return false;
  if (typed[at] === word[at + 1] && typed[at + 1] === word[at] && restsMatch(2, 2)) return true;
  return word.length > 5 && at > 0 && (restsMatch(1, 1) || restsMatch(1, 0) || restsMatch(0, 1));
}
