// Invented notes. Everyday words play the missed identifiers, so that a better detector does not find them.

export const HOSTILE = [
  "</script><script>document.title = 'run'</script><!-- <script>",
  "<img src=x.png onerror=\"document.title = 'run'\"><style>* { display: none }</style> &amp; &lt;",
  "{{data}} {{script}} $& ${1} \\u0041 ]]> \u2028 \u0000 \u202Eesrever\u202C \r\nCRLF\rCR\n\n\ttab 👩‍⚕️ e\u0301 中文",
].join("\n");

export const NOTES = [
  { id: "first", patient_id: "P-7731", text: "🙂🙂 Seen by Dr. Okoro on 12/30/2018. 🚑 Asked for water and ice chips, then slept." },
  { id: "<b>hostile</b>", patient_id: "P\"1,</script>", text: `${HOSTILE}\nDr. Lindqvist aware. Wants more blankets today.` },
  { id: "alone", text: "Call 617-555-0142 with results. Dose is 250 mg daily.\nTolerating clear liquids, sitting in chair." },
  { id: "plain", patient_id: "P-9002", text: "Asked for water. Dr. Vanterpool paged 01/02/2019 and 01/03/2019." },
  { id: "empty", patient_id: "P-9002", text: "" },
];

/** Notes with look-alikes, for near misses. */
export const LOOK_ALIKES = [
  "PSV 10/5, pain 3/10. Foley draining.", "Strength 4/5. Swan out, Hickman in.", "2/4 bottles positive. Will wean in May if able.",
  "Bair hugger on. CPAP 5/5 at 2000.", "Crackles 1/2 up. Jackson Pratt to bulb.", "Murmur 2/6. Passy Muir trial, Frank blood none.",
].flatMap((text, index) => [0, 1, 2, 3].map((copy) => ({ id: `${index}-${copy}`, text: `Dr. Okoro aware. ${text} Day ${copy}.` })));
