import type { Part } from '../language.ts';
import { after, phrase, word, wordList } from '../notation.ts';
import { done, list, looseTaskNoun, of, priorityLevel, the } from './words.ts';

export const filters: Part<'filters'> = {
  conditions: {
    trashed: phrase`[dans ]la corbeille|supprimées`,
    overdue: phrase`en retard|échu[e][s]`,
    undated: phrase`(sans|[n'ont |n'a ]pas d(e|'))[ ](date[ d'échéance| limite]|échéance)`,
    blocked: phrase`bloqué[e][s]`,
    repeating: phrase`récurrent[e]s|répétitives`,
    upcoming: phrase`à venir|bientôt`,
    open: phrase`ouvert[e][s]|(non|pas) ${done}|en attente|restant[e]s`,
    inProgress: phrase`en cours`,
    completed: phrase`${'(?:termin|achev|compl[ée]t|coch)(?:é|ées?|és|ees?)'}|faites|fini[e][s]|accompli[e][s]|${after("ai-je |j'ai ")}fait`,
    priority: phrase`[(de|à|en) ](priorité <value:${priorityLevel}>|<value:haute|basse> priorité)|<value:(urgent|important)[e][s]|prioritaire[s]>`,
    labels: phrase`avec l'étiquette <value:${word}>|@<value:${word}>`,
  },
  periods: {
    nextDays: phrase`[dans |pour ]les <count:${word}> prochain[e]s <unit:jours|semaines>`,
    named: phrase`<which:ce|cette> <unit:week[-]end|semaine|mois|année>[-ci]|[${the}]<unit:week[-]end|semaine|mois|année> <which:prochain[e]|derni(er|ère)|passé[e]>`,
    today: phrase`aujourd'hui|ce (matin|soir)|cet après-midi|du jour`,
    yesterday: 'hier',
  },
  next: phrase`prochain[e]`,
  last: phrase`derni(er|ère)|passé[e]`,
  weekend: phrase`week[-]end`,
  by: phrase`avant|d'ici|jusqu`,
  onlyATime: phrase`[à ]${'\\d\\d? ?h ?\\d*'}|maintenant`,
  or: 'ou',
  dangling: phrase`pour|de|prévu[e][s]`,
  in: phrase`dans|sur|de|du|des|pour`,
  everything: phrase`toutes (mes|les) tâches$`,
  subjects: [
    phrase`(est-ce que|ai(-| )je|y a-t-il) {value} [est |sont ](dans|sur) ${list}`,
    phrase`${looseTaskNoun}[ *]? (sur|avec|concernant|contenant|à propos|au sujet|pour) <value:**>$`,
    phrase`liste (${of})<value:${word}>`,
  ],
  askingWords:
    wordList(`quel quelle quels quelles quoi quand combien montre montrer montrez affiche afficher affichez lister listez donne donner
    donnez dis dire dites lis lire lisez ouvre ouvrir voir savoir cherche recherche trouve vérifie vérifier consulter rappelle ai a as avons y t
    dois doit faut faire reste encore déjà actuellement actuelle maintenant programme contenu contient quelque s se on nous seulement prochaines`),
  orderWords: phrase`supprime[r|z]|efface[r|z]|modifie[r|z]|déplace[r|z]|[r]ajoute[r|z]|crée[r|z]|mets|coche[r|z]`,
  logicWords: phrase`pas|sans|sauf|aucun[e]|entre`,
};
