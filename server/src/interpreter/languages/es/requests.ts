import type { Part } from '../language.ts';
import { after, before, digits, gap, notAfter, phrase, unless, word, wordEnd } from '../notation.ts';
import { done, length, list, reminder, show, taskNoun, the } from './words.ts';

const plainly = unless('(?:.* )?(?:(?<!pero |que |como )no|nunca|si|casi|quiz[aá]s?)');
const notAQuestion = unless('qu[eé]|cu[aá]l(?:es)?|cu[aá]ndo|c[oó]mo|cu[aá]nt\\w+|mu[eé]stra\\w*|dime');
/** An order to "tú" or to "usted", the infinitive, or the form after "quiero que". */
const ar = phrase`(ar|a|es|e)`;
const me = phrase`[[ ]me]`;
const put = phrase`(pón|poner|ponga[s]|mete[r]|incluye|incluir|escrib(e|ir|a))${me}`;
const add = phrase`(añád(e|ir|a|as)|agrég(a|ar|ue|ues)|apúnt${ar}|anót${ar})${me}`;
const make = phrase`[me ](${add}|${put}|(cré${ar}|haz|hacer|haga[s]|establec(e|er)|establezca[s]|prográm${ar}|configur${ar}|fij${ar}|agend${ar}|abr(e|ir)|
  guard${ar}|gener${ar}|activ${ar}|coloca[r]|ajust${ar}|envía[r]|mánda[r]|dá[r]|marca[r]|deja[r])${me}|pones)`;
const qualifiers = phrase`[(un|una|otr(o|a)) ][nuev(o|a) ]`;
const discard = phrase`(bórr|elimín|elímin|quít|cancél|anúl|descárt)${ar}|suprim(e|ir|a)|sac(a|ar)${before(' .* de (?:la|mi) lista')}|olvida`;
const move = phrase`muév(e|a)|mover|(cámbi|pás|retrás|atrás|reprográm|traslád|déj)${ar}|apláz(a|ar)|aplace|pospón|pospon(er|ga)|márca[r]|marque|pón|poner|ponga|haz`;
const it = phrase`l(o|a)[s]`;
const myDay = phrase`(mi|el) (día|jornada)[ de hoy]`;
const hours = phrase`[[,] (tengo|con|en) <hours:${length}>]`;
const plan = phrase`[(ayúdame|ayudarme) a ](planifíca[r]|planifique|planéa[r]|organíza[r]|organice|prepára[r])${me}`;
const lately = phrase`[(ya|por fin) ]`;
const participle = phrase`${'[a-zà-ÿ]{2,}[ai]d[oa]s?'}|puesto|escrito|devuelto`;

export const requests: Part<'requests'> = {
  greeting: [phrase`hola|buenos días|buenas[ tardes| noches]`],
  thanks: [phrase`[muchas ]gracias|genial|perfecto|vale|ok`],
  dismissal: [phrase`no[[,] gracias]|déjalo|olvídalo|da igual|nada|ningun(o|a)|cancela[r]`],
  help: [phrase`ayuda|ayúdame|qué (puedes|sabes) hacer|quién eres|cómo * ${taskNoun}[ **]`],
  undo: [
    phrase`(desház|deshacer|deshaga|revierte|revertir)[lo][ (eso|esto|lo (último|anterior)|el último cambio|la última acción|lo que has hecho)]`,
    phrase`(vuelve|volver) atrás|(ha sido|fue) un error`,
  ],
  more: [phrase`[${show} ](más|el resto)`],
  summary: [
    phrase`[(${show}|hazme) ][(un|el) ]resumen[ de [mis |las ]tareas]`,
    phrase`cuántas tareas (tengo|hay)[ en total]|resume mis tareas`,
  ],
  projects: [phrase`[${show} ][todos ](mis|los) proyectos|qué proyectos *|cuáles son mis proyectos`],

  planWeek: [phrase`${plan} (mi|la|esta) semana|plan (semanal|(de|para) (la|esta) semana)`],
  planDay: [
    phrase`${plan} (${myDay}|hoy)${hours}`,
    phrase`[(${show}|${make}|cuál es) ][(un|el|mi) ]plan (del día|(de|para) (hoy|${myDay}))${hours}`,
    phrase`(qué debería hacer|en qué (debería|debo) (trabajar|centrarme)) hoy|cómo (organizo|planifico) ${myDay}`,
  ],
  planNext: [
    phrase`qué (hago|debo hacer|debería hacer|toca) (ahora|primero|después|a continuación)|qué sigue|[y ]ahora qué`,
    phrase`por dónde (empiezo|empezar|comienzo)|[cuál es (la|mi) ](siguiente|próxima) tarea|qué es lo más (importante|urgente)`,
  ],
  standup: [phrase`[(${show}|${make}|redacta|prepara) ][(un|el|mi) ](stand[-]up|informe diario)`],
  review: [phrase`[(${show}|${make}|redacta) ][(un|el|mi) ](resumen|repaso|informe) (semanal|de (la|mi) semana)`],
  status: [phrase`cómo va {project}|estado de[l] {project}`],
  changes: [phrase`qué ha cambiado[ {period}]`],
  intake: [phrase`convierte (esto|estas notas) en tareas:${gap}<text:**>`],
  comment: [phrase`(comenta|comentario) en {task}:${gap}<text:**>`],

  remindBefore: [phrase`(recuérda|avísa)[ ]me <value:${length}> antes de[l] {task}`],
  reminderOff: [phrase`((desactiv${ar}|apaga[r]|silenci${ar}) (el|la)|sin) ${reminder} (para|de[l]) {task}`],
  dropReminder: [
    phrase`${plainly}${discard} (el|mi) (recordatorio|aviso) (para|sobre) ${unless('hoy|mañana|est[ae]')}{task}`,
    phrase`(ya no me recuerdes|deja de recordarme) {task}`,
  ],
  clearDue: [phrase`${plainly}${discard} (la fecha[ límite| de vencimiento]|el vencimiento) (de[l]|a[l]) {task}`],

  createWithNoun: [
    phrase`${make} <before:${qualifiers}><noun:tarea[s]|recordatorio[s]|aviso|(notificación|alerta|nota)${before(' (?:para|de|sobre|que)')}>${wordEnd}<text:[**]>`,
    phrase`(${add}|crea[r]|establec(e|er)|programa[r]|configura[r]) (la|el|este) <noun:tarea|recordatorio>${wordEnd}${unless(' #?\\d')}<text:[**]>`,
    phrase`${make} <before:(para|el|mañana|hoy|en mi calendario)[ *] un[a] ><noun:tarea|recordatorio>${wordEnd}<text:[**]>`,
    phrase`((un|una) [nuev(o|a) ]|nuev(o|a) )<noun:tarea|recordatorio>${wordEnd}<text:[**]>`,
    phrase`<noun:tarea|recordatorio|pendiente><text::**>`,
    phrase`<noun:recordatorio> <text:(para|de|sobre|el|mañana|a las) **>`,
    phrase`${plainly}${notAQuestion}<text:**>[,| y] ${make} [un ]<noun:recordatorio>`,
  ],
  remind: [
    phrase`(recuérd(a|e)|recordá[r]|acuérda|avís(a|e|ar)|notifíca[r]|alérta)[ ]<who:me|nos>[lo]${wordEnd}${notAfter('(?:av[ií]s|notif|al[eé]rt)\\S*(?= (?:cuando|si) )')}<text:[**]>`,
    phrase`me [lo ](recuerd(a|e)[s]|recordaras|avis(a|e)s|(puede|podría)[s] (recordar|avisar))${wordEnd}<text:[**]>`,
    phrase`(no (dejes|permitas) que [se ]me olvide|no me dejes olvidar|que no se me olvide|no [te ]olvides [de ]recordarme|no (puedo|debo) olvidar[me]|hazme (recordar|acordar)|ayúdame a recordar|
      [tengo que ](recordar|acordarme)|recuerda${before(' (?:que |\\S+[aei]r\\b)')})${wordEnd}<text:**>`,
    phrase`recuérda[le] a <who:${word}[ ${word}]> <text:que **>`,
    phrase`${plainly}${notAQuestion}<when:*>[,] (recuérda|avísa)[ ]me[lo]${wordEnd}<text:[**]>`,
  ],
  addToList: [phrase`${plainly}(${add}|${put}) (a|en) <place:${list}>[:|,] ${unless('del?')}<items:**>`],
  add: [
    phrase`${plainly}<verb:${add}|${put}>[:]${gap}${unless('est[ae] (?!tarde|noche|semana|ma[ñn]ana)\\S+')}<text:**>`,
  ],

  skip: [phrase`${plainly}(sálta[te|r]|omite) {task}[ esta (vez|semana)]`],
  complete: [
    phrase`${plainly}((complét|termín|finalíz|tách)${ar}|cierra|cerrar)(<task:${it}>| <task:**>)`,
    phrase`${plainly}(marca[r]|marque|da) (como|por) ${done} <task:**>`,
    phrase`${plainly}da {task} por ${done}`,
    phrase`${plainly}${lately}((he|hemos) (terminado|acabado|completado|hecho|finalizado)|terminé|acabé|hice)[ con| de] ${unless('una?')}<task:**>`,
    phrase`${lately}[está ]${unless('lista[s]?')}${done}`,
  ],
  emptyList: [phrase`${plainly}(vací${ar}|limpi${ar}|${discard}) <place:${list}>`],
  delete: [
    phrase`${plainly}${discard} de ${list} <task:${unless('del?')}**>`,
    phrase`${plainly}${discard}(<task:${it}>| <task:**>)`,
    phrase`${plainly}(mueve|manda|envía|tira) {task} a la papelera`,
    phrase`ya no (necesito|quiero) <task:[* ]${taskNoun}[ *]>`,
  ],
  rename: [phrase`(renombr${ar}|cambia[r] el nombre de[l]) {task} (a|como|por) <value:**>`],
  reopen: [phrase`(reabr(e|ir)|vuelve a abrir|desmarca[r]) <task:**>`],
  change: [
    phrase`${plainly}(${move})<task:${it}> {value}`,
    phrase`${plainly}(${move}) {task} {value}`,
    phrase`${plainly}adelant${ar} {task} <value:(a|al|para) **>`,
  ],
  changeEarlier: [phrase`${plainly}adelánt${ar}(<task:${it}>| {task}) <value:${length}>`],
  restore: [phrase`${plainly}(restáur|recupér)${ar}(<task:${it}>| {task})[ de la papelera]`],
  postpone: [phrase`${plainly}(aplaza[r]|pospón|posponer) <task:${unless('.* (?:a|al|para|hasta)')}**>`],
  changeSomething: [phrase`(modifica|cambia|edita)[r] <task:[* ]${taskNoun}[ *]>`],

  statement: [
    phrase`${plainly}${notAQuestion}{task} ${lately}(está[n]|es|son) ${lately}<value:**>`,
    phrase`${plainly}${notAQuestion}{task}[:|,] <value:${unless('listas?')}${done}>`,
  ],
  didIt: [
    phrase`${plainly}${lately}(he|hemos) <verb:${participle}> <task:**>`,
    phrase`${plainly}${lately}<verb:${'[a-zñ]{3,}[éí]'}|${after('ya ')}${'[a-zñ]{3,}[ei]'}> <task:**>`,
    phrase`${plainly}acabo de <verb:${word}> <task:**>`,
    phrase`${plainly}${notAQuestion}{task} ${lately}está[n] <verb:${participle}>`,
  ],

  show: [
    phrase`[${show} ]<task:[la ][tarea ]#${digits}|[la ]tarea ${digits}>`,
    phrase`(cuándo vence[n]|para cuándo es) {task}`,
  ],
  search: [
    phrase`(busca[r]|encuentra) (en (mis|las) tareas|[(las|mis|la|una) ]tarea[s] (sobre|con|de[l]|que contengan)) <text:**>`,
    phrase`(hay|tengo) algo (sobre|acerca de[l]|relacionado con) <text:**>`,
  ],
  aboutTasks: phrase`${taskNoun}|${unless('listas? de (?:reproducci[oó]n|m[uú]sica|canciones)')}lista[s]|pendiente[s]|(vencid|atrasad)(o|a)[s]|^qué vence[n]|papelera|^hoy$|
    qué[ más| es lo que] ((tengo|hay|me queda|queda|me falta|falta) (que|por|para) hacer|(voy a|debo|necesito) hacer|he (hecho|terminado|completado)|(hice|terminé|completé)|es urgente)|
    qué tengo [(para|programado|planeado|previsto) ](hoy|mañana|esta semana)`,
  list: [phrase`(${show}|qué (hay|tengo)) <text:*>`],
  showLoosely: [phrase`cuándo (es|tengo[ que]) {task}`, phrase`muéstra[me] <task:${the} ${'.{1,40}'}>`],
  searchLoosely: [phrase`(busca[r]|encuentra) <text:${'.{1,40}'}>`],
};
