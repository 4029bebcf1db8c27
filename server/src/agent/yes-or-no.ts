import { english, type Translator } from '../../../core/src/i18n/translator.ts';

function fold(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replaceAll(/\p{M}/gu, '')
    .replaceAll('’', "'")
    .replaceAll(/[\s,.!¡-]+/g, ' ')
    .trim();
}

/** Whether the message is one of the answers, followed by nothing but fillers. Both lists are separated by commas. */
function consistsOf(message: string, answers: string, fillers: string): boolean {
  const anyOf = (list: string): string => list.split(',').map(fold).map(RegExp.escape).join('|');
  return new RegExp(`^(${anyOf(answers)})( (${anyOf(fillers)}))*$`).test(fold(message));
}

function answerIn(message: string, t: Translator): boolean | undefined {
  const yes = t(
    'ways to say yes|yes, y, yep, yeah, yup, ok, okay, sure, confirm, confirmed, approve, approved, go ahead, do it, please do',
  );
  const afterYes = t(
    "words that may follow a yes|yes, please, go ahead, do, it, them, that, delete, move, undo, confirm, i'm sure",
  );
  const no = t("ways to say no|no, n, nope, cancel, don't, do not, never mind, nevermind, stop, keep it, keep them");
  const afterNo = t(
    "words that may follow a no|no, please, thanks, thank you, cancel, don't, do, delete, keep, it, them, that",
  );
  if (consistsOf(message, yes, afterYes)) return true;
  return consistsOf(message, no, afterNo) ? false : undefined;
}

/**
 * True for a plain yes and false for a plain no, in the person's language or in English. Anything more, such as
 * "yes, but only one", is a new request.
 */
export function parseYesOrNo(message: string, t: Translator): boolean | undefined {
  return answerIn(message, t) ?? answerIn(message, english);
}
