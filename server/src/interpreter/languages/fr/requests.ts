import type { Part } from '../language.ts';
import { after, digits, gap, phrase, unless, word, wordEnd } from '../notation.ts';
import { done, length, list, of, show, taskNoun, the } from './words.ts';

/** Spoken French drops "ne", so each order looks ahead for "pas". */
const plainly = unless('(?:.* )?(?:(?<!mais |sont |est |comme )pas|jamais|rien|si|presque|peut-être)');
const notAQuestion = unless("qu[e']?|quel\\w*|quand|qui|comment|combien|est-ce|montre|affiche|c'est quoi");
/** An order to "tu" or to "vous", or the infinitive after "peux-tu". */
const er = phrase`e[s|r|z]`;
const put = phrase`met[s]|mettre|mettez|inscri(s|re|vez)|écri(s|re|vez)|plac${er}`;
const add = phrase`[r]ajout${er}|not${er}`;
const make = phrase`[me |m'](cré${er}|${add}|${put}|fai(s|re|tes)|programm${er}|défini(s|r|ssez)|planifi${er}|enregistr${er}|configur${er}|envoie)[(-| )moi]|j'ai besoin d'|il me faut`;
const qualifiers = phrase`(un|une|des) [(nouve(au|lle)[s]|autre|petit[e]) ]`;
const onto = phrase`à|au|aux|dans|sur`;
const discard = phrase`supprim${er}|effac${er}|enl(è|e)v${er}|retir${er}|annul${er}|vir${er}|oublie`;
const tick = phrase`coch${er}|termin${er}|complèt${er}|valid${er}|fini(s|r|ssez)|achèv${er}|clôtur${er}|ray${er}|raie|barr${er}`;
const move = phrase`déplac${er}|report${er}|repouss${er}|décal${er}|recul${er}|reprogramm${er}|replanifi${er}|chang${er}|modifi${er}|pass${er}|
  [re]met[s|tre|tez]|marqu${er}|rend[s|re|ez]|boug${er}`;
const myDay = phrase`(ma|la) journée`;
const hours = phrase`[[,] (j'ai|avec|en|sur) <hours:${length}>]`;
const plan = phrase`(planifi|organis|prépar|structur)${er}[(-| )moi]`;
const lately = phrase`[(déjà|enfin|bien|maintenant) ]`;
const participle = phrase`${'[a-zà-ÿ]{3,}é[es]{0,2}'}|(pris|mis|écrit|rendu|vendu|sorti)[e][s]`;

export const requests: Part<'requests'> = {
  greeting: [phrase`bonjour|bonsoir|salut|coucou`],
  thanks: [phrase`merci[ beaucoup| bien]|super|parfait|génial|d'accord|ok`],
  dismissal: [phrase`non[[,] merci]|laisse[z] tomber|tant pis|rien|aucun[e]|stop`],
  help: [
    phrase`aide[(-| )moi]|que (sais|peux)(-| )tu faire|qu'est-ce que tu (sais|peux) faire|qui es-tu|comment * ${taskNoun}[ **]`,
  ],
  undo: [
    phrase`(annul${er}|défai(s|re|tes))[ (ça|cela|[la |ma ]dernière (action|modification|opération)|[le ]dernier changement|ce que tu viens de faire)]`,
    phrase`(reviens|revenir|revenez|retour) en arrière|c'était une erreur`,
  ],
  more: [phrase`[${show} ](plus|la suite)|suite|afficher plus`],
  summary: [
    phrase`[(${show}|fais[-moi]) ][(un|le) ](résumé|bilan|aperçu|récapitulatif)[ (de mes|des) tâches]`,
    phrase`combien de tâches (ai(-| )je|j'ai|est-ce que j'ai)|résume mes tâches`,
  ],
  projects: [phrase`[${show} ][tous ](mes|les) projets|quels sont (mes|les) projets`],

  planWeek: [
    phrase`[(aide(-| )moi|m'aider) à ]${plan} (ma|la|cette) semaine|(plan|planning|programme) de [la |ma ]semaine`,
  ],
  planDay: [
    phrase`[(aide(-| )moi|m'aider) à ]${plan} (${myDay}|aujourd'hui|mon jour)[ d'aujourd'hui]${hours}`,
    phrase`[(${show}|${make}) ][(un|le|mon) ](plan|planning|programme) (du jour|(de|pour) ${myDay}|(pour |d')aujourd'hui)${hours}`,
    phrase`(que devrais(-| )je|qu'est-ce que je devrais) faire aujourd'hui|sur quoi (travailler|me concentrer) aujourd'hui|comment organiser ${myDay}`,
  ],
  planNext: [
    phrase`(que (dois|devrais)(-| )je faire|que faire|qu'est-ce que je (fais|dois faire)|je fais quoi) (ensuite|maintenant|après|en premier|d'abord)`,
    phrase`par (quoi|où) [je |dois-je ]commence[r]|[quelle est (la|ma) ]prochaine tâche|ensuite|et (après|maintenant)`,
  ],
  standup: [phrase`[(${show}|${make}|rédige|prépare) ][(un|le|mon) ](stand[-]up|point quotidien)`],
  review: [phrase`[(${show}|${make}|rédige) ][(un|le|mon) ](bilan|résumé) (de (la|ma) semaine|hebdomadaire)`],
  status: [phrase`(où en est|comment avance) {project}`],
  changes: [phrase`(qu'est-ce qui a changé|quoi de neuf)[ {period}]`],
  intake: [phrase`transform${er} (ceci|ça|ces notes) en tâches[ ]:${gap}<text:**>`],
  comment: [phrase`(commente|commentaire sur) {task}[ ]:${gap}<text:**>`],

  remindBefore: [phrase`(rappelle|préviens)(-| )moi <value:${length}> avant ${unless('de|d')}{task}`],
  reminderOff: [phrase`((désactiv|coup)${er} le|pas de|plus de) rappel (pour |sur |${of}){task}`],
  dropReminder: [
    phrase`${plainly}${discard} (le|mon) rappel (pour |sur )${unless("demain|aujourd'hui|ce")}{task}`,
    phrase`ne me rappelle plus {task}`,
  ],
  clearDue: [phrase`${plainly}${discard} (la date|l'échéance) (pour |${of}){task}`],

  createWithNoun: [
    phrase`${make}[ ]<before:${qualifiers}|><noun:${taskNoun}|note|élément>${wordEnd}<text:[**]>`,
    phrase`${make} (la|le) <noun:tâche|rappel>${wordEnd}${unless(' (?:#?\\d|.* (?:comme|à (?:demain|lundi|mardi|mercredi|jeudi|vendredi|samedi|dimanche)))')}<text:**>${after('^(?:r?ajout|cr[ée]).*')}`,
    phrase`[une ]nouve(au|lle) <noun:${taskNoun}>${wordEnd}<text:[**]>`,
    phrase`<noun:tâche|rappel|à faire|to[-]do>[ ]<text::**>`,
    phrase`un <noun:rappel> <text:(pour|de|demain) **>`,
  ],
  remind: [
    phrase`(rappel[l][e|es|ez]|préviens|prévenez|avertis)(-| )[le(-| )]<who:moi|nous>${wordEnd}${unless(' pas')}<text:[**]>`,
    phrase`me (rappel[l]e[r|s]|prévenir)${wordEnd}<text:[**]>`,
    phrase`((fais|faites)(-| )moi|me faire) penser${wordEnd}<text:[**]>`,
    phrase`(n'oublie[z] pas de me rappeler|pense[z] à me rappeler|ne me laisse pas oublier|[il ne faut pas|je ne dois pas|ne pas|faut pas] oublier|il ne faut pas que j'oublie)${wordEnd}<text:**>`,
    phrase`rappelle à <who:${word}[ ${word}]> <text:(de |d'|qu)**>`,
    phrase`${notAQuestion}<when:*>[,] rappel[l]e[z](-| )moi${wordEnd}<text:[**]>`,
  ],
  addToList: [
    phrase`${plainly}(${add}|${put}) (${onto}) <place:${list}>[ ][:|,] ${unless('(?:de|des) (?:tâches|courses)')}<items:**>`,
  ],
  add: [phrase`${plainly}<verb:${add}|${put}>[(-| )moi][ :|:]${gap}${unless('ce|cet|cette')}<text:**>`],

  skip: [phrase`${plainly}saut${er} {task}[ cette (fois[-ci]|semaine)]`],
  complete: [
    phrase`${plainly}(${tick}|marqu${er}) (dans|de|des|sur) ${list} <task:${unless('(?:de|des) (?:tâches|courses)$')}**>`,
    phrase`${plainly}(${tick})( |-)<task:**>[ comme ${done}]`,
    phrase`${plainly}marqu${er} comme ${done} <task:**>`,
    phrase`${plainly}marqu${er} <task:${unless('.* comme')}* (dans|de|des|sur) ${list}>`,
    phrase`${plainly}(j'ai|on a|nous avons) ${lately}(terminé|fini|fait|achevé|réglé|bouclé) <task:**>`,
    phrase`[c'est ]${done}`,
  ],
  emptyList: [phrase`${plainly}(vid${er}|${discard}) <place:${list}>`],
  delete: [
    phrase`${plainly}${discard} (dans|de|des|sur) ${list} <task:${unless('(?:de|des) (?:tâches|courses)$')}**>`,
    phrase`${plainly}${discard}( |-)<task:**>`,
    phrase`${plainly}(${put}|jette) {task} (à|dans) la corbeille`,
    phrase`je n'ai plus besoin (${of})<task:[* ]${taskNoun}[ *]>`,
  ],
  rename: [phrase`renomm${er}( |-){task} en <value:**>`],
  reopen: [phrase`(r[é]ouvr(e|ir|ez)|décoch${er})( |-)<task:**>`],
  change: [
    phrase`${plainly}${move}( |-){task} {value}`,
    phrase`${plainly}<task:l(e|a|es)> ${move} {value}`,
    phrase`${plainly}avanc${er}( |-){task} <value:(à|au) **>`,
  ],
  changeEarlier: [phrase`${plainly}avanc${er}( |-){task} (${of})<value:${length}>`],
  restore: [phrase`${plainly}(restaur${er}|récupèr${er}|rétabli(s|r|ssez))( |-){task}[ de la corbeille]`],
  postpone: [phrase`${plainly}(report|repouss)${er}( |-)<task:${unless('.* (?:à|au|de|en)')}**>`],
  changeSomething: [phrase`(modifi|chang)${er} <task:[* ]${taskNoun}[ *]>`],

  statement: [
    phrase`${plainly}${notAQuestion}{task}([,] c'est| est| sont) ${lately}${unless('haute|[ée]lev[ée]e|basse|faible|moyenne|normale')}<value:**>`,
    phrase`${plainly}${notAQuestion}{task}[ :|:|,] <value:${done}>`,
  ],
  didIt: [
    phrase`${plainly}(j'ai|on a|nous avons) ${lately}<verb:${participle}> <task:**>`,
    phrase`${plainly}je viens (${of})<verb:${word}> <task:**>`,
    phrase`${plainly}${notAQuestion}{task} (est|sont|a été|ont été) ${lately}<verb:${participle}>`,
  ],

  show: [
    phrase`[${show} ]<task:[la ][tâche ]#${digits}|[la ]tâche ${digits}>`,
    phrase`(quand est prévu[e]|quelle est l'échéance (de|du|pour)|c'est pour quand[,]) {task}`,
    phrase`est-ce que {task} est ${done}`,
  ],
  search: [
    phrase`([re]cherch|trouv)${er} (dans (mes|les) tâches|(les|mes|la|une|des) tâche[s] (sur|avec|contenant|concernant|qui parle[nt] de)) <text:**>`,
    phrase`(y a(-| )t(-| )il|ai(-| )je|est-ce que j'ai|j'ai) quelque chose (sur|concernant|à propos (de|du|des)|au sujet (de|du|des)) <text:**>`,
  ],
  aboutTasks: phrase`${taskNoun}|(ma|la|mes) liste[s]|to[-| ]do[ ]list[e]|^qu* (en retard|prévu|à faire|terminé|fini|urgent|au programme)|(dois(-| )je|je dois) faire|
    j'ai quoi|reste[-t-il] à faire|qu'ai(-| )je fait|corbeille|^aujourd'hui$|^en retard$`,
  list: [phrase`(${show}|qu'y a-t-il|qu'est-ce qu'il y a|qu'est-ce que j'ai|qu'ai(-| )je) <text:*>`],
  showLoosely: [
    phrase`(quand est|c'est quand|quand dois(-| )je) {task}`,
    phrase`(montre|affiche)[z][(-| )moi] <task:${the}${'.{1,40}'}>`,
  ],
  searchLoosely: [phrase`([re]cherch|trouv)${er} <text:${'.{1,40}'}>`],
};
