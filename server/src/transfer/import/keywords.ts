import { readEstimate } from '../../../../core/src/dates/parse/en/lengths.ts';
import type { Priority, Status } from '../../../../core/src/tasks/values.ts';
import { keyOf } from './table.ts';

function keywordParser<Meaning extends string>(words: Record<Meaning, string>): (word: string) => Meaning | undefined {
  const entries = Object.entries(words) as [Meaning, string][];
  const byKey = new Map(entries.flatMap(([meaning, list]) => list.split(', ').map((word) => [keyOf(word), meaning])));
  return (word) => {
    // In "P1 - High" or "(2) Normal", use the word and ignore the number.
    const key = keyOf(word.replace(/\.0+$/, '').replace(/^\W?p?\d\W+(?=\p{L})/iu, ''));
    // French, Spanish and Portuguese put some of these words in the plural.
    return byKey.get(key) ?? byKey.get(key.replace(/(?<=\p{L}{4})s$/u, ''));
  };
}

export const parseStatus = keywordParser<Status>({
  Completed:
    'completed, complete, done, closed, resolved, finished, fixed, erledigt, fertig, abgeschlossen, terminé, terminée, ' +
    'fait, completado, completada, hecho, concluído, concluída, completata, voltooid, ' +
    'geschlossen, gelöst, terminé(e), fini, fermé, fermée, résolu, résolue, achevé, finalizada, finalizado, listo, ' +
    'terminado, terminada, cerrado, cerrada, resuelto, resuelta, feito, pronto, fechado, resolvido, itens concluídos, ' +
    'gereed, klaar, afgerond, gesloten, opgelost',
  InProgress:
    'in progress, doing, started, active, ongoing, working on it, wip, in review, review, code review, testing, in Bearbeitung, ' +
    'in Arbeit, en cours, en curso, en progreso, em andamento, em curso, em progresso, em análise, in corso, ' +
    'wird ausgeführt, en revisión, revue en cours, in uitvoering, wordt uitgevoerd, in behandeling, bezig, actief',
  Pending:
    'pending, open, to do, new, not started, not yet started, selected for development, planned, false, no, backlog, needs action, incomplete, not done, reopened, offen, ' +
    'nicht begonnen, à faire, non commencé, non commencée, pendiente, no comenzada, pendente, ' +
    'triage, unstarted, zu erledigen, Aufgaben, neu, nicht gestartet, ouvert, a faire, non démarré, non démarrée, por hacer, ' +
    'tareas por hacer, abierto, abierta, no iniciado, no iniciada, sin iniciar, a fazer, tarefas pendentes, ' +
    'itens pendentes, aberto, não iniciado, não iniciada, te doen, nog doen, niet gestart, nieuw',
});

const parseCancelled = keywordParser({
  cancelled:
    "cancelled, canceled, won't do, won't fix, will not do, duplicate, rejected, declined, abandoned, dropped, obsolete, " +
    'abgebrochen, storniert, abgelehnt, verworfen, annulé, annulée, annulé(e), abandonné, rejeté, cancelado, cancelada, ' +
    'rechazado, rechazada, descartado, rejeitado, geannuleerd, afgewezen, vervallen',
});

export function isCancelled(status: string): boolean {
  return parseCancelled(status) !== undefined;
}

export const parsePriority = keywordParser<Priority>({
  High:
    'high, very high, highest, urgent, critical, blocker, important, h, a, p0, p1, 1, hoch, haute, élevée, alta, hoog, ' +
    'höchste, dringend, wichtig, la plus haute, urgente, importante, más alta, mais alta, hoogste, belangrijk',
  Medium:
    'medium, normal, major, med, none, no priority, m, b, p2, 2, 0, mittel, moyenne, normale, media, normaal, moyen, medio, gemiddeld',
  Low: 'low, very low, lowest, minor, trivial, l, c, p3, p4, 3, 4, 5, niedrig, basse, faible, baja, baixa, bassa, laag, niedrigste, la plus basse, más baja, mais baixa, laagste',
});

/** How a tick in a Done column is written. */
export function isTicked(cell: string): boolean {
  return /^(true|yes|y|x|\[x\]|1([.,]0+)?|100([.,]0+)? ?%?|✓|✔\uFE0F?|✅|☑\uFE0F?|ja|wahr|oui|vrai|s[ií]|sim)$/iu.test(
    cell,
  );
}

/** Minutes, from "1:30", "1h 30m" or "2 hours". A bare number could be minutes, hours or points, so it gives none. */
export function parseEstimate(cell: string): number | undefined {
  const [, hours, minutes] = /^(\d{1,3}):([0-5]\d)(?::00)?$/.exec(cell) ?? [];
  return hours ? 60 * Number(hours) + Number(minutes) : (readEstimate(cell) ?? undefined);
}
