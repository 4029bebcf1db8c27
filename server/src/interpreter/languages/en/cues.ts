import { phrase } from '../notation.ts';

/** A sentence that no phrasing fits gets one of these answers if it has such words. None of them changes anything. */
export const cues = {
  standup: phrase`stand[-| ]up|scrum|daily (update|sync)|check[-]in for`,
  review: phrase`(review|recap|summary|summari(s|z)e|wrap[-| ]up|retro|look back)[ *] week|week[ly][ *] (review|recap|summary|report|went)`,
  planWeek: phrase`(plan[ning]|organi(s|z)(e|ed|ing)|schedule|structure|spread|map|prioriti(s|z)e|focus[ing])[ *] week|week[ *] plan`,
  planDay: phrase`(plan[ning]|organi(s|z)(e|ed|ing)|structure|prioriti(s|z)(e|ing)|spend|focus[ing]|concentrate|tackle|schedule|line up|attention)[ *] (day|today|morning|afternoon)|
    (day|today)[ *] (plan|priorit(y|ies))|(should|shall) i[ *] today|game plan|should (today|my day) look|(what|which|good|best) order`,
  planNext: phrase`(should|shall|do|can) i[ *] (first|next|start|begin|now|focus)|(where|what) to (start|begin|do (first|next))|
    (most|top) (important|pressing|urgent|priority)|pick one|my top (3|5|three|five)|worth (doing|my time)|(should|do) i prioriti(s|z)e|(one|first) thing (i|to)|any (suggestions|ideas)${'\\??$'}|help me (prioriti(s|z)e|focus|decide)|biggest fire|needs my attention|overwhelm${'\\w*'}|swamped|too much (to do|on)|next (thing|up|step)|only[ do] one thing`,
  /** Beside a length of time. */
  spareTime: phrase`(what|which|anything)[ *] (can|could|should|shall) i|best use|(free|spare|to kill)[ *] (what|anything|ideas)`,
  status: phrase`status|progress${'\\w*'}|going|doing|coming along|on (track|schedule|time)|update|stand|looking|how far|state|overview|summary|brief|rundown|recap|latest|shaping up|happening|fill me in|up to speed|front`,
  changes: phrase`(what|anything|any)[ *] (chang(ed|es)|happened|edit[ed|s]|touch[ed]|updates|modified)|recent (activity|changes)|catch me up`,
};
